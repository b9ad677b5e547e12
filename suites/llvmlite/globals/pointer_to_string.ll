;---
; about = "a struct holds the address of a string"
; expect = "run"
; stdout = "inner\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [6 x i8] c"inner\00"
@box = global { i64, [6 x i8]* } { i64 5, [6 x i8]* @s }

define i64 @main(i64 %argc, i8** %argv) {
  %field = getelementptr { i64, [6 x i8]* }, { i64, [6 x i8]* }* @box, i32 0, i32 1
  %string = load [6 x i8]*, [6 x i8]** %field
  %text = getelementptr [6 x i8], [6 x i8]* %string, i32 0, i32 0
  call void @ll_puts(i8* %text)
  ret i64 0
}
