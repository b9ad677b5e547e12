;---
; about = "the smallest integer is less than 1, though their difference does not fit"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %least = shl i64 -1, 63
  %c = icmp slt i64 %least, 1
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
