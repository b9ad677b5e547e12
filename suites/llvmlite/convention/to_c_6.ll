;---
; about = "a call passes its first six arguments in the registers of System V"
; expect = "run"
; stdout = "1 2 3 4 5 6\n"
; exit = 0
;---
declare void @ll_show6(i64, i64, i64, i64, i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  call void @ll_show6(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6)
  ret i64 0
}
