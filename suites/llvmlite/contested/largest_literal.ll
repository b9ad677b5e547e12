;---
; about = "a literal may be the largest integer"
; expect = "run"
; exit = 127
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = lshr i64 9223372036854775807, 56
  ret i64 %r
}
