;---
; about = "the result of icmp keeps its value across a call"
; expect = "run"
; exit = 11
;---
declare void @ll_clobber()

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 1
  call void @ll_clobber()
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
