;---
; about = "shl takes a literal on either side of a local"
; expect = "run"
; stdout = "40\n56\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 7, 0
  %b = add i64 3, 0
  %left = shl i64 5, %b
  %right = shl i64 %a, 3
  %left_text = call i8* @ll_ltoa(i64 %left)
  call void @ll_puts(i8* %left_text)
  %right_text = call i8* @ll_ltoa(i64 %right)
  call void @ll_puts(i8* %right_text)
  ret i64 0
}
