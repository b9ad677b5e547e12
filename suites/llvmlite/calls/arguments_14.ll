;---
; about = "the first and the last of eight arguments on the stack both arrive"
; expect = "run"
; exit = 84
;---
define i64 @ends(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h, i64 %i, i64 %j, i64 %k, i64 %l, i64 %m, i64 %n) {
  %tens = mul i64 %g, 10
  %r = add i64 %tens, %n
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ends(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8, i64 9, i64 10, i64 11, i64 12, i64 13, i64 14)
  ret i64 %r
}
