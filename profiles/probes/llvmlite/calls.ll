;---
; about = "a number is printed by the runtime"
; expect = "run"
; stdout = "42\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 40, 2
  %n_text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %n_text)
  ret i64 0
}
