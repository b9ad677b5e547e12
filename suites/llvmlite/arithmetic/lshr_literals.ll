;---
; about = "lshr shifts its first operand right by its second"
; expect = "run"
; exit = 25
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = lshr i64 200, 3
  ret i64 %r
}
