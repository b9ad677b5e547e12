;---
; about = "parameters that are never read still take their places"
; expect = "run"
; exit = 109
;---
define i64 @fifth(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f) {
  ret i64 %e
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @fifth(i64 1, i64 2, i64 3, i64 4, i64 109, i64 6)
  ret i64 %r
}
