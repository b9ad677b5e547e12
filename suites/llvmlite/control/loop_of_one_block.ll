;---
; about = "a block branches to itself"
; expect = "run"
; exit = 64
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 1, i64* %p
  br label %again
again:
  %n = load i64, i64* %p
  %twice = add i64 %n, %n
  store i64 %twice, i64* %p
  %more = icmp slt i64 %twice, 50
  br i1 %more, label %again, label %done
done:
  ret i64 %twice
}
