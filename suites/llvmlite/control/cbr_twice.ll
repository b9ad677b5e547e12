;---
; about = "one condition can be tested twice"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sgt i64 %argc, 0
  br i1 %c, label %again, label %wrong
wrong:
  ret i64 1
again:
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
