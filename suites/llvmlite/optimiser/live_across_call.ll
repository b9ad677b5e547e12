;---
; about = "a value that is live across a call is saved, or kept in a callee-saved register"
; expect = "run"
; exit = 54
;---
declare i64* @ll_malloc(i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %live = add i64 %argc, 53
  %p = call i64* @ll_malloc(i64 1, i64 8)
  %zero = load i64, i64* %p
  %r = add i64 %live, %zero
  ret i64 %r
}
