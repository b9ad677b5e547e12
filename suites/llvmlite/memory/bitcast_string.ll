;---
; about = "bitcast turns a string into an i8*"
; expect = "run"
; stdout = "cast\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@s = global [5 x i8] c"cast\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = bitcast [5 x i8]* @s to i8*
  call void @ll_puts(i8* %text)
  ret i64 0
}
