;---
; about = "a mask may be a literal of more than 32 bits"
; expect = "run"
; stdout = "4294967295\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %r = and i64 -1, 4294967295
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
