;---
; about = "a result keeps all 64 bits"
; expect = "run"
; stdout = "-1000000000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @large() {
  %r = mul i64 -1000000, 1000000
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @large()
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
