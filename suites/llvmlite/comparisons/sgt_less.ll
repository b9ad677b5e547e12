;---
; about = "icmp sgt is false when its first operand is the smaller"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sgt i64 3, 5
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
