;---
; about = "and takes a literal on either side of a local"
; expect = "run"
; exit = 146
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 110, 0
  %b = add i64 90, 0
  %left = and i64 108, %b
  %right = and i64 %a, 90
  %r = add i64 %left, %right
  ret i64 %r
}
