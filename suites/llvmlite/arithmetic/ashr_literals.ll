;---
; about = "ashr shifts its first operand right by its second"
; expect = "run"
; exit = 45
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = ashr i64 180, 2
  ret i64 %r
}
