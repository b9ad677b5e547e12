;---
; about = "making a call preserves the callee-saved registers"
; expect = "run"
; exit = 19
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @first(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  ret i64 %a
}

define i64 @caller(i64 %a, i64 %b) {
  %r = call i64 @first(i64 %a, i64 2, i64 3, i64 4, i64 5, i64 6, i64 %b)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @caller)
  ret i64 %r
}
