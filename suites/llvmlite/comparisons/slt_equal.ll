;---
; about = "icmp slt is false when its operands are equal"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp slt i64 5, 5
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
