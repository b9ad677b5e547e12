;---
; about = "the first operand of icmp may be a literal, and the second a local"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp slt i64 0, %argc
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
