;---
; about = "locals can be the seventh and eighth arguments"
; expect = "run"
; exit = 110
;---
define i64 @minus(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  %r = sub i64 %g, %h
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 %argc, 119
  %b = add i64 %argc, 9
  %r = call i64 @minus(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 %a, i64 %b)
  ret i64 %r
}
