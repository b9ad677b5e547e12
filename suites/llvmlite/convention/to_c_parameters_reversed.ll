;---
; about = "six parameters are passed on to C in reverse"
; expect = "run"
; stdout = "6 5 4 3 2 1\n"
; exit = 0
;---
declare void @ll_show6(i64, i64, i64, i64, i64, i64)

define void @reverse(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f) {
  call void @ll_show6(i64 %f, i64 %e, i64 %d, i64 %c, i64 %b, i64 %a)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @reverse(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6)
  ret i64 0
}
