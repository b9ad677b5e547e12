;---
; about = "mul takes a literal on either side of a local"
; expect = "run"
; stdout = "63\n81\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 9, 0
  %b = add i64 9, 0
  %left = mul i64 7, %b
  %right = mul i64 %a, 9
  %left_text = call i8* @ll_ltoa(i64 %left)
  call void @ll_puts(i8* %left_text)
  %right_text = call i8* @ll_ltoa(i64 %right)
  call void @ll_puts(i8* %right_text)
  ret i64 0
}
