;---
; about = "two hexadecimal digits stand for a character"
; expect = "run"
; stdout = "a\nb\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [4 x i8] c"a\0Ab\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = getelementptr [4 x i8], [4 x i8]* @s, i32 0, i32 0
  call void @ll_puts(i8* %text)
  ret i64 0
}
