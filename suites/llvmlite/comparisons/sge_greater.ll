;---
; about = "icmp sge is true when its first operand is the greater"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sge i64 5, 3
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
