;---
; about = "six parameters are passed on, each in the next one's place"
; expect = "run"
; stdout = "6\n1\n2\n3\n4\n"
; exit = 5
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @digits(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f) {
  call void @show(i64 %a)
  call void @show(i64 %b)
  call void @show(i64 %c)
  call void @show(i64 %d)
  call void @show(i64 %e)
  ret i64 %f
}

define i64 @rotate(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f) {
  %r = call i64 @digits(i64 %f, i64 %a, i64 %b, i64 %c, i64 %d, i64 %e)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @rotate(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6)
  ret i64 %r
}
