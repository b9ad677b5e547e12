;---
; about = "a function with locals returns from any of its blocks"
; expect = "run"
; stdout = "-1\n0\n1\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @sign(i64 %n) {
  %negative = icmp slt i64 %n, 0
  br i1 %negative, label %minus, label %other
minus:
  ret i64 -1
other:
  %zero = icmp eq i64 %n, 0
  br i1 %zero, label %none, label %plus
none:
  ret i64 0
plus:
  ret i64 1
}

define i64 @main(i64 %argc, i8** %argv) {
  %a = call i64 @sign(i64 -9)
  %b = call i64 @sign(i64 0)
  %c = call i64 @sign(i64 9)
  %a_text = call i8* @ll_ltoa(i64 %a)
  call void @ll_puts(i8* %a_text)
  %b_text = call i8* @ll_ltoa(i64 %b)
  call void @ll_puts(i8* %b_text)
  %c_text = call i8* @ll_ltoa(i64 %c)
  call void @ll_puts(i8* %c_text)
  ret i64 0
}
