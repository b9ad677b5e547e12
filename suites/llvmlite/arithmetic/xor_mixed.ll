;---
; about = "xor takes a literal on either side of a local"
; expect = "run"
; exit = 104
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 45, 0
  %b = add i64 26, 0
  %left = xor i64 43, %b
  %right = xor i64 %a, 26
  %r = add i64 %left, %right
  ret i64 %r
}
