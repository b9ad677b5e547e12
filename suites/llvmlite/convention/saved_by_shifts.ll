;---
; about = "shifts preserve the callee-saved registers"
; expect = "run"
; exit = 152
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @shift(i64 %a, i64 %b) {
  %up = shl i64 %a, 6
  %down = lshr i64 %up, 2
  %r = ashr i64 %down, 1
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @shift)
  ret i64 %r
}
