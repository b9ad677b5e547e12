;---
; about = "the second operand of arithmetic may be a literal of more than 32 bits"
; expect = "run"
; stdout = "-7000000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %r = mul i64 %argc, -7000000000
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
