;---
; about = "each of 2 arguments reaches its own parameter"
; expect = "run"
; stdout = "12\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @digits(i64 %a, i64 %b) {
  %n1 = add i64 %a, 0
  %t2 = mul i64 %n1, 10
  %n2 = add i64 %t2, %b
  ret i64 %n2
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @digits(i64 1, i64 2)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
