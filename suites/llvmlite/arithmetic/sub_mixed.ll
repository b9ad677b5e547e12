;---
; about = "sub takes a literal on either side of a local"
; expect = "run"
; stdout = "42\n44\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 61, 0
  %b = add i64 17, 0
  %left = sub i64 59, %b
  %right = sub i64 %a, 17
  %left_text = call i8* @ll_ltoa(i64 %left)
  call void @ll_puts(i8* %left_text)
  %right_text = call i8* @ll_ltoa(i64 %right)
  call void @ll_puts(i8* %right_text)
  ret i64 0
}
