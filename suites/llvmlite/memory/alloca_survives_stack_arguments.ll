;---
; about = "arguments on the stack do not overwrite a slot"
; expect = "run"
; exit = 30
;---
define i64 @first(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  ret i64 %a
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 30, i64* %p
  %n = call i64 @first(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8)
  %r = load i64, i64* %p
  ret i64 %r
}
