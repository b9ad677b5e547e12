;---
; about = "the first operand of icmp may be a local, and the second a literal"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sge i64 %argc, 2
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
