;---
; about = "each call has its own parameters and locals"
; expect = "run"
; exit = 144
;---
define i64 @fibonacci(i64 %n) {
  %small = icmp slt i64 %n, 2
  br i1 %small, label %base, label %step
base:
  ret i64 %n
step:
  %n1 = sub i64 %n, 1
  %f1 = call i64 @fibonacci(i64 %n1)
  %n2 = sub i64 %n, 2
  %f2 = call i64 @fibonacci(i64 %n2)
  %r = add i64 %f1, %f2
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @fibonacci(i64 12)
  ret i64 %r
}
