;---
; about = "the smallest program that prints"
; expect = "run"
; stdout = "ok\n"
; exit = 0
;---
declare void @ll_puts(i8*)

@ok = global [3 x i8] c"ok\00"

define i64 @main(i64 %argc, i8** %argv) {
  %text = getelementptr [3 x i8], [3 x i8]* @ok, i32 0, i32 0
  call void @ll_puts(i8* %text)
  ret i64 0
}
