;---
; about = "the largest integer is greater than the smallest"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %least = shl i64 -1, 63
  %most = xor i64 %least, -1
  %c = icmp sgt i64 %most, %least
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
