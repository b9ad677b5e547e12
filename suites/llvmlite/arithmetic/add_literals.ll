;---
; about = "add gives the sum of its operands"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = add i64 25, 17
  ret i64 %r
}
