;---
; about = "a literal may be negative"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = add i64 50, -8
  ret i64 %r
}
