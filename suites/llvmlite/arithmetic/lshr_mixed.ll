;---
; about = "lshr takes a literal on either side of a local"
; expect = "run"
; stdout = "25\n25\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 202, 0
  %b = add i64 3, 0
  %left = lshr i64 200, %b
  %right = lshr i64 %a, 3
  %left_text = call i8* @ll_ltoa(i64 %left)
  call void @ll_puts(i8* %left_text)
  %right_text = call i8* @ll_ltoa(i64 %right)
  call void @ll_puts(i8* %right_text)
  ret i64 0
}
