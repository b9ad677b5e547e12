;---
; about = "a branch on 0 takes its second label"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  br i1 0, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
