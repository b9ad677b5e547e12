;---
; about = "C is given two pointers and returns one"
; expect = "run"
; stdout = "backend\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_strcat(i8*, i8*)

@a = global [5 x i8] c"back\00"
@b = global [4 x i8] c"end\00"

define i64 @main(i64 %argc, i8** %argv) {
  %a = getelementptr [5 x i8], [5 x i8]* @a, i32 0, i32 0
  %b = getelementptr [4 x i8], [4 x i8]* @b, i32 0, i32 0
  %both = call i8* @ll_strcat(i8* %a, i8* %b)
  call void @ll_puts(i8* %both)
  ret i64 0
}
