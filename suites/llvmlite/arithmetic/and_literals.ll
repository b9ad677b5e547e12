;---
; about = "and works on each bit"
; expect = "run"
; exit = 72
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = and i64 108, 90
  ret i64 %r
}
