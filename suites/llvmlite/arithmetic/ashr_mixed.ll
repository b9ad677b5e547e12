;---
; about = "ashr takes a literal on either side of a local"
; expect = "run"
; exit = 90
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 182, 0
  %b = add i64 2, 0
  %left = ashr i64 180, %b
  %right = ashr i64 %a, 2
  %r = add i64 %left, %right
  ret i64 %r
}
