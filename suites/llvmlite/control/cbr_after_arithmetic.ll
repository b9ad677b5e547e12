;---
; about = "arithmetic between icmp and the branch does not change the condition"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 2
  %zero = sub i64 %argc, 1
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
