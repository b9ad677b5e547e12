;---
; about = "alloca, store, bitcast and load preserve the callee-saved registers"
; expect = "run"
; exit = 19
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @copy(i64 %a, i64 %b) {
  %p = alloca i64
  store i64 %a, i64* %p
  %q = bitcast i64* %p to i64*
  %r = load i64, i64* %q
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @copy)
  ret i64 %r
}
