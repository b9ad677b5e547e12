;---
; about = "each call of a recursive function has its own slot"
; expect = "run"
; exit = 36
;---
define i64 @sum(i64 %n) {
  %p = alloca i64
  store i64 %n, i64* %p
  %is_zero = icmp eq i64 %n, 0
  br i1 %is_zero, label %base, label %step
base:
  ret i64 0
step:
  %less = sub i64 %n, 1
  %rest = call i64 @sum(i64 %less)
  %own = load i64, i64* %p
  %r = add i64 %rest, %own
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @sum(i64 8)
  ret i64 %r
}
