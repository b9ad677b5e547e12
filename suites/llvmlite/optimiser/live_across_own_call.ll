;---
; about = "a value that is live across a call is saved, or kept in a callee-saved register"
; expect = "run"
; exit = 55
;---
define i64 @work(i64 %n) {
  %a = add i64 %n, 1
  %b = add i64 %n, 2
  %c = add i64 %n, 3
  %ab = add i64 %a, %b
  %r = add i64 %ab, %c
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %live = add i64 %argc, 39
  %n = call i64 @work(i64 3)
  %r = add i64 %live, %n
  ret i64 %r
}
