;---
; about = "a literal of more than 32 bits can be an argument on the stack"
; expect = "run"
; stdout = "7000000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @last(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  ret i64 %g
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @last(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7000000000)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
