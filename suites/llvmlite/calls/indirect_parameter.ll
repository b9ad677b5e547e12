;---
; about = "a function can be called through a parameter"
; expect = "run"
; exit = 117
;---
define i64 @minus(i64 %a, i64 %b) {
  %r = sub i64 %a, %b
  ret i64 %r
}

define i64 @apply(i64 (i64, i64)* %f) {
  %r = call i64 %f(i64 120, i64 3)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @apply(i64 (i64, i64)* @minus)
  ret i64 %r
}
