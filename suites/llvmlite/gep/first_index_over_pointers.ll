;---
; about = "the first index steps through argv"
; expect = "run"
; args = ["one", "two"]
; stdout = "two\n"
; exit = 0
;---
declare void @ll_puts(i8*)

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr i8*, i8** %argv, i32 2
  %text = load i8*, i8** %p
  call void @ll_puts(i8* %text)
  ret i64 0
}
