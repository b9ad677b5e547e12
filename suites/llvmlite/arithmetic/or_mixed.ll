;---
; about = "or takes a literal on either side of a local"
; expect = "run"
; exit = 122
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 45, 0
  %b = add i64 26, 0
  %left = or i64 43, %b
  %right = or i64 %a, 26
  %r = add i64 %left, %right
  ret i64 %r
}
