;---
; about = "the arguments after the sixth are pushed from right to left"
; expect = "run"
; exit = 8
;---
define i64 @eighth(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  ret i64 %h
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @eighth(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8)
  ret i64 %r
}
