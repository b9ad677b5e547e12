;---
; about = "shl takes two locals, and leaves both as they were"
; expect = "run"
; exit = 57
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 6, 0
  %b = add i64 3, 0
  %r = shl i64 %a, %b
  %with_a = add i64 %r, %a
  %with_both = add i64 %with_a, %b
  ret i64 %with_both
}
