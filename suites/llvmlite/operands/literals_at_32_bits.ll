;---
; about = "the largest and the smallest literal of 32 bits keep their values"
; expect = "run"
; stdout = "2147483647\n-2147483648\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %high = add i64 0, 2147483647
  %low = add i64 0, -2147483648
  %high_text = call i8* @ll_ltoa(i64 %high)
  call void @ll_puts(i8* %high_text)
  %low_text = call i8* @ll_ltoa(i64 %low)
  call void @ll_puts(i8* %low_text)
  ret i64 0
}
