;---
; about = "the stack is aligned after one alloca, and after two"
; expect = "run"
; stdout = "0\n0\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare i64 @ll_misalignment()

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %one = call i64 @ll_misalignment()
  %q = alloca i64
  %two = call i64 @ll_misalignment()
  %one_text = call i8* @ll_ltoa(i64 %one)
  call void @ll_puts(i8* %one_text)
  %two_text = call i8* @ll_ltoa(i64 %two)
  call void @ll_puts(i8* %two_text)
  ret i64 0
}
