;---
; about = "the second operand of icmp may be a literal of more than 32 bits"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 4294967297
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
