;---
; about = "xor takes a literal on either side of a local"
; expect = "run"
; stdout = "54\n52\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 110, 0
  %b = add i64 90, 0
  %left = xor i64 108, %b
  %right = xor i64 %a, 90
  %left_text = call i8* @ll_ltoa(i64 %left)
  call void @ll_puts(i8* %left_text)
  %right_text = call i8* @ll_ltoa(i64 %right)
  call void @ll_puts(i8* %right_text)
  ret i64 0
}
