;---
; about = "parameters from the stack are passed on, on the stack"
; expect = "run"
; exit = 112
;---
define i64 @minus(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  %r = sub i64 %g, %h
  ret i64 %r
}

define i64 @swapped(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  %r = call i64 @minus(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %h, i64 %g)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @swapped(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 8, i64 120)
  ret i64 %r
}
