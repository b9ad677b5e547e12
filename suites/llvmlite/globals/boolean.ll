;---
; about = "a global starts with an i1"
; expect = "run"
; exit = 11
;---
@flag = global i1 1

define i64 @main(i64 %argc, i8** %argv) {
  %c = load i1, i1* @flag
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
