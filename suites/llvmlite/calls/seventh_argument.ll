;---
; about = "a seventh argument is passed on top of the stack, with any padding beneath it"
; expect = "run"
; exit = 7
;---
define i64 @seventh(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g) {
  ret i64 %g
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @seventh(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7)
  ret i64 %r
}
