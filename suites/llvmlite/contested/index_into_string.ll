;---
; about = "an index steps over the characters of a string"
; expect = "run"
; stdout = "end\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [8 x i8] c"backend\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = getelementptr [8 x i8], [8 x i8]* @s, i32 0, i32 4
  call void @ll_puts(i8* %text)
  ret i64 0
}
