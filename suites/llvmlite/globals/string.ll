;---
; about = "a string has its characters and a final zero"
; expect = "run"
; stdout = "Hi; 100% {sure}!\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [17 x i8] c"Hi; 100% {sure}!\00"
@t = global [5 x i8] c"next\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = getelementptr [17 x i8], [17 x i8]* @s, i32 0, i32 0
  call void @ll_puts(i8* %text)
  ret i64 0
}
