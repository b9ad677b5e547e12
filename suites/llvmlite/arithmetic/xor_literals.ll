;---
; about = "xor works on each bit"
; expect = "run"
; exit = 54
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = xor i64 108, 90
  ret i64 %r
}
