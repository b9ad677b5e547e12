;---
; about = "arithmetic preserves the callee-saved registers"
; expect = "run"
; exit = 138
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @compute(i64 %a, i64 %b) {
  %sum = add i64 %a, %b
  %less = sub i64 %sum, 3
  %product = mul i64 %less, %b
  %low = and i64 %product, 255
  %odd = or i64 %low, 1
  %r = xor i64 %odd, %a
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @compute)
  ret i64 %r
}
