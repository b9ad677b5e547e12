;---
; about = "a local keeps its value while others are computed"
; expect = "run"
; exit = 46
;---
define i64 @main(i64 %argc, i8** %argv) {
  %first = add i64 40, 0
  %a = mul i64 3, 5
  %b = sub i64 %a, 6
  %c = xor i64 %b, %a
  %r = add i64 %first, %c
  ret i64 %r
}
