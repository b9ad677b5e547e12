;---
; about = "a parameter from the stack keeps its value across a call"
; expect = "run"
; exit = 125
;---
declare void @ll_clobber()

define i64 @last(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  call void @ll_clobber()
  ret i64 %g
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @last(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 125)
  ret i64 %r
}
