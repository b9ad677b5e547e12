;---
; about = "a store and a load move all 64 bits"
; expect = "run"
; stdout = "-123456000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %n = mul i64 -123456, 1000000
  store i64 %n, i64* %p
  %r = load i64, i64* %p
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
