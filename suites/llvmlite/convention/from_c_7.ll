;---
; about = "a function finds its seventh argument on the stack, where C puts it"
; expect = "run"
; stdout = "1234567\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare i64 @ll_call7(i64 (i64, i64, i64, i64, i64, i64, i64)*)

define i64 @digits(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  %n1 = add i64 %a, 0
  %t2 = mul i64 %n1, 10
  %n2 = add i64 %t2, %b
  %t3 = mul i64 %n2, 10
  %n3 = add i64 %t3, %c
  %t4 = mul i64 %n3, 10
  %n4 = add i64 %t4, %d
  %t5 = mul i64 %n4, 10
  %n5 = add i64 %t5, %e
  %t6 = mul i64 %n5, 10
  %n6 = add i64 %t6, %f
  %t7 = mul i64 %n6, 10
  %n7 = add i64 %t7, %g
  ret i64 %n7
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_call7(i64 (i64, i64, i64, i64, i64, i64, i64)* @digits)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
