;---
; about = "a call does not overwrite a slot"
; expect = "run"
; exit = 29
;---
declare void @ll_clobber()

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 29, i64* %p
  call void @ll_clobber()
  %r = load i64, i64* %p
  ret i64 %r
}
