;---
; about = "a loop runs until its condition fails"
; expect = "run"
; exit = 55
;---
@i = global i64 0
@sum = global i64 0

define i64 @main(i64 %argc, i8** %argv) {
  br label %test
test:
  %i = load i64, i64* @i
  %sum = load i64, i64* @sum
  %more = icmp slt i64 %i, 10
  br i1 %more, label %body, label %done
body:
  %next = add i64 %i, 1
  store i64 %next, i64* @i
  %total = add i64 %sum, %next
  store i64 %total, i64* @sum
  br label %test
done:
  ret i64 %sum
}
