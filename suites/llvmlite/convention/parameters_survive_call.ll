;---
; about = "six parameters keep their values across a call"
; expect = "run"
; stdout = "1 2 3 4 5 6\n"
; exit = 0
;---
declare void @ll_clobber()
declare void @ll_show6(i64, i64, i64, i64, i64, i64)

define void @relay(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f) {
  call void @ll_clobber()
  call void @ll_show6(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @relay(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6)
  ret i64 0
}
