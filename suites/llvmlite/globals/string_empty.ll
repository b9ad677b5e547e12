;---
; about = "a string may be empty"
; expect = "run"
; stdout = "\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [1 x i8] c"\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = getelementptr [1 x i8], [1 x i8]* @s, i32 0, i32 0
  call void @ll_puts(i8* %text)
  ret i64 0
}
