;---
; about = "the first operand of icmp may be a literal of more than 32 bits"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sgt i64 4294967296, %argc
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
