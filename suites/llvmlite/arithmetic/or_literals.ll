;---
; about = "or works on each bit"
; expect = "run"
; exit = 126
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = or i64 108, 90
  ret i64 %r
}
