;---
; about = "icmp leaves its operands as they were"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 50, 0
  %b = add i64 8, 0
  %c = icmp slt i64 %a, %b
  %r = sub i64 %a, %b
  ret i64 %r
}
