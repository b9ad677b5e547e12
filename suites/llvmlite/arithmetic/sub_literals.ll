;---
; about = "sub subtracts its second operand from its first"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = sub i64 59, 17
  ret i64 %r
}
