;---
; about = "lshr takes a literal on either side of a local"
; expect = "run"
; exit = 50
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 202, 0
  %b = add i64 3, 0
  %left = lshr i64 200, %b
  %right = lshr i64 %a, 3
  %r = add i64 %left, %right
  ret i64 %r
}
