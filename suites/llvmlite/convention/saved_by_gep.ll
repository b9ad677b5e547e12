;---
; about = "getelementptr preserves the callee-saved registers"
; expect = "run"
; exit = 126
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

@s = global { i64, [2 x i64] } { i64 1, [2 x i64] [ i64 2, i64 126 ] }

define i64 @pick(i64 %a, i64 %b) {
  %i = sub i64 %a, 18
  %p = getelementptr { i64, [2 x i64] }, { i64, [2 x i64] }* @s, i32 0, i32 1, i64 %i
  %r = load i64, i64* %p
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @pick)
  ret i64 %r
}
