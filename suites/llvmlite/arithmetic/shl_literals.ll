;---
; about = "shl shifts its first operand left by its second"
; expect = "run"
; exit = 40
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = shl i64 5, 3
  ret i64 %r
}
