;---
; about = "a literal of more than 32 bits can be stored"
; expect = "run"
; stdout = "6000000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 6000000000, i64* %p
  %r = load i64, i64* %p
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
