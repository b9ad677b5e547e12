;---
; about = "folded comparisons are signed, and right where a difference would overflow"
; expect = "run"
; exit = 24
;---
define i64 @main(i64 %argc, i8** %argv) {
  %least = shl i64 1, 63
  %most = sub i64 %least, 1
  %is_less = icmp slt i64 %least, %most
  br i1 %is_less, label %second, label %wrong
second:
  %is_greater = icmp sgt i64 %most, -1
  br i1 %is_greater, label %third, label %wrong
third:
  %is_zero = icmp eq i64 %least, 0
  br i1 %is_zero, label %wrong, label %right
right:
  ret i64 24
wrong:
  ret i64 1
}
