;---
; about = "sub takes a literal on either side of a local"
; expect = "run"
; exit = 86
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 61, 0
  %b = add i64 17, 0
  %left = sub i64 59, %b
  %right = sub i64 %a, 17
  %r = add i64 %left, %right
  ret i64 %r
}
