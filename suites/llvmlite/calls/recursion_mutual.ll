;---
; about = "two functions call each other"
; expect = "run"
; exit = 115
;---
define i64 @ping(i64 %n) {
  %done = icmp eq i64 %n, 0
  br i1 %done, label %stop, label %again
stop:
  ret i64 100
again:
  %less = sub i64 %n, 1
  %r = call i64 @pong(i64 %less)
  ret i64 %r
}

define i64 @pong(i64 %n) {
  %rest = call i64 @ping(i64 %n)
  %r = add i64 %rest, %n
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ping(i64 6)
  ret i64 %r
}
