;---
; about = "a global starts with a cast address"
; expect = "run"
; stdout = "cast\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [5 x i8] c"cast\00"
@p = global i8* bitcast ([5 x i8]* @s to i8*)

define i64 @main(i64 %argc, i8** %argv) {
  %text = load i8*, i8** @p
  call void @ll_puts(i8* %text)
  ret i64 0
}
