;---
; about = "the callee's address takes none of the six argument registers"
; expect = "run"
; stdout = "1 2 3 4 5 6\n"
; exit = 0
;---
declare void @ll_show6(i64, i64, i64, i64, i64, i64)

@pointer = global void (i64, i64, i64, i64, i64, i64)* @ll_show6

define i64 @main(i64 %argc, i8** %argv) {
  %f = load void (i64, i64, i64, i64, i64, i64)*, void (i64, i64, i64, i64, i64, i64)** @pointer
  call void %f(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6)
  ret i64 0
}
