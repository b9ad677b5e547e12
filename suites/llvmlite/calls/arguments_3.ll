;---
; about = "each of 3 arguments reaches its own parameter"
; expect = "run"
; stdout = "123\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @digits(i64 %a, i64 %b, i64 %c) {
  %n1 = add i64 %a, 0
  %t2 = mul i64 %n1, 10
  %n2 = add i64 %t2, %b
  %t3 = mul i64 %n2, 10
  %n3 = add i64 %t3, %c
  ret i64 %n3
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @digits(i64 1, i64 2, i64 3)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
