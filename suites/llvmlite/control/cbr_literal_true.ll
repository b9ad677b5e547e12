;---
; about = "a branch on 1 takes its first label"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  br i1 1, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
