;---
; about = "2147483648 does not fit in a signed 32-bit immediate"
; expect = "run"
; stdout = "2147483649\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %r = add i64 1, 2147483648
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
