;---
; about = "a call passes three arguments on the stack, in the order in which C wants them"
; expect = "run"
; stdout = "1 2 3 4 5 6 7 8 9\n"
; exit = 0
;---
declare void @ll_show9(i64, i64, i64, i64, i64, i64, i64, i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  call void @ll_show9(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8, i64 9)
  ret i64 0
}
