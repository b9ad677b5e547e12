;---
; about = "a conditional branch jumps to either label, even if neither is the next block"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 5
  br i1 %c, label %yes, label %no
between:
  ret i64 1
yes:
  ret i64 11
no:
  ret i64 22
}
