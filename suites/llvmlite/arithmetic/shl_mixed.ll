;---
; about = "shl takes a literal on either side of a local"
; expect = "run"
; exit = 96
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 7, 0
  %b = add i64 3, 0
  %left = shl i64 5, %b
  %right = shl i64 %a, 3
  %r = add i64 %left, %right
  ret i64 %r
}
