;---
; about = "a conditional branch takes its first label, even if its second is the next block"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 1
  br i1 %c, label %yes, label %no
no:
  ret i64 22
yes:
  ret i64 11
}
