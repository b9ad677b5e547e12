;---
; about = "a local keeps its value though the callee overwrites every register that it may"
; expect = "run"
; exit = 124
;---
declare void @ll_clobber()

define i64 @main(i64 %argc, i8** %argv) {
  %r = add i64 %argc, 123
  call void @ll_clobber()
  ret i64 %r
}
