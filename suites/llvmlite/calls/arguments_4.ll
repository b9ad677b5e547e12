;---
; about = "each of 4 arguments reaches its own parameter"
; expect = "run"
; stdout = "1234\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @digits(i64 %a, i64 %b, i64 %c, i64 %d) {
  %n1 = add i64 %a, 0
  %t2 = mul i64 %n1, 10
  %n2 = add i64 %t2, %b
  %t3 = mul i64 %n2, 10
  %n3 = add i64 %t3, %c
  %t4 = mul i64 %n3, 10
  %n4 = add i64 %t4, %d
  ret i64 %n4
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @digits(i64 1, i64 2, i64 3, i64 4)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
