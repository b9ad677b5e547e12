;---
; about = "a conditional branch goes to the labels of its own function"
; expect = "run"
; exit = 22
;---
define i64 @other(i64 %n) {
  %c = icmp eq i64 %n, 0
  br i1 %c, label %yes, label %no
yes:
  ret i64 1
no:
  ret i64 2
}

define i64 @main(i64 %argc, i8** %argv) {
  %n = call i64 @other(i64 0)
  %c = icmp eq i64 %n, 2
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
