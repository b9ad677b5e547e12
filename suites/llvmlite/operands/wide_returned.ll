;---
; about = "a literal of more than 32 bits can be returned"
; expect = "run"
; stdout = "-8000000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @wide() {
  ret i64 -8000000000
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @wide()
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
