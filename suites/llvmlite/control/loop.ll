;---
; about = "a loop runs until its condition fails"
; expect = "run"
; exit = 55
;---
define i64 @main(i64 %argc, i8** %argv) {
  %pi = alloca i64
  %psum = alloca i64
  store i64 0, i64* %pi
  store i64 0, i64* %psum
  br label %test
test:
  %i = load i64, i64* %pi
  %sum = load i64, i64* %psum
  %more = icmp slt i64 %i, 10
  br i1 %more, label %body, label %done
body:
  %next = add i64 %i, 1
  store i64 %next, i64* %pi
  %total = add i64 %sum, %next
  store i64 %total, i64* %psum
  br label %test
done:
  ret i64 %sum
}
