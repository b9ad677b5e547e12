;---
; about = "a global starts with an integer of more than 32 bits"
; expect = "run"
; stdout = "123456789012345\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@g = global i64 123456789012345

define i64 @main(i64 %argc, i8** %argv) {
  %r = load i64, i64* @g
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
