;---
; about = "a call through a pointer can have an argument on the stack"
; expect = "run"
; exit = 121
;---
@pointer = global i64 (i64, i64, i64, i64, i64, i64, i64)* @ends

define i64 @ends(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  %r = sub i64 %g, %a
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = load i64 (i64, i64, i64, i64, i64, i64, i64)*, i64 (i64, i64, i64, i64, i64, i64, i64)** @pointer
  %r = call i64 %f(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 122)
  ret i64 %r
}
