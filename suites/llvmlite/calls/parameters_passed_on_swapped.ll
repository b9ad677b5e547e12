;---
; about = "parameters are passed on in another order"
; expect = "run"
; exit = 107
;---
define i64 @minus(i64 %a, i64 %b) {
  %r = sub i64 %a, %b
  ret i64 %r
}

define i64 @swapped(i64 %a, i64 %b) {
  %r = call i64 @minus(i64 %b, i64 %a)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @swapped(i64 3, i64 110)
  ret i64 %r
}
