;---
; about = "the count of ashr may be a local that holds 32 or more"
; expect = "run"
; stdout = "-1\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 33, 0
  %r = ashr i64 -2000000000, %n
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
