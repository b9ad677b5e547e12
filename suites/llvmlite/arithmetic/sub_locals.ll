;---
; about = "sub takes two locals, and leaves both as they were"
; expect = "run"
; exit = 120
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 60, 0
  %b = add i64 17, 0
  %r = sub i64 %a, %b
  %with_a = add i64 %r, %a
  %with_both = add i64 %with_a, %b
  ret i64 %with_both
}
