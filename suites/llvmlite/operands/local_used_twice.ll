;---
; about = "one local is both operands"
; expect = "run"
; exit = 81
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 %argc, 8
  %r = mul i64 %a, %a
  ret i64 %r
}
