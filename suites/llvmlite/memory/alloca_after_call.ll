;---
; about = "a slot that is made after a call survives the next one"
; expect = "run"
; exit = 31
;---
declare void @ll_clobber()

define i64 @main(i64 %argc, i8** %argv) {
  call void @ll_clobber()
  %p = alloca i64
  store i64 31, i64* %p
  call void @ll_clobber()
  %r = load i64, i64* %p
  ret i64 %r
}
