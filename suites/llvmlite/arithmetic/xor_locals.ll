;---
; about = "xor takes two locals, and leaves both as they were"
; expect = "run"
; exit = 124
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 44, 0
  %b = add i64 26, 0
  %r = xor i64 %a, %b
  %with_a = add i64 %r, %a
  %with_both = add i64 %with_a, %b
  ret i64 %with_both
}
