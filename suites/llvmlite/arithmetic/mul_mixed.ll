;---
; about = "mul takes a literal on either side of a local"
; expect = "run"
; exit = 144
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 9, 0
  %b = add i64 9, 0
  %left = mul i64 7, %b
  %right = mul i64 %a, 9
  %r = add i64 %left, %right
  ret i64 %r
}
