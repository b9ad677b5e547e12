;---
; about = "icmp with a literal first is mirrored, not negated, if its operands change places"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sge i64 1, %argc
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
