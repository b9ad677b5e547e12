;---
; about = "arithmetic does not overwrite the third and fourth parameters"
; expect = "run"
; exit = 108
;---
define i64 @mix(i64 %a, i64 %b, i64 %c, i64 %d) {
  %product = mul i64 %a, %b
  %shifted = shl i64 %product, 2
  %more = add i64 %shifted, %c
  %r = sub i64 %more, %d
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @mix(i64 5, i64 5, i64 9, i64 1)
  ret i64 %r
}
