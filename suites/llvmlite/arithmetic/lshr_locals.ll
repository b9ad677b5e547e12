;---
; about = "lshr takes two locals, and leaves both as they were"
; expect = "run"
; stdout = "25\n201\n3\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 201, 0
  %b = add i64 3, 0
  %r = lshr i64 %a, %b
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  %a_text = call i8* @ll_ltoa(i64 %a)
  call void @ll_puts(i8* %a_text)
  %b_text = call i8* @ll_ltoa(i64 %b)
  call void @ll_puts(i8* %b_text)
  ret i64 0
}
