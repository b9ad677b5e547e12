;---
; about = "mul gives the product of its operands"
; expect = "run"
; exit = 63
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = mul i64 7, 9
  ret i64 %r
}
