;---
; about = "the result of icmp can be returned"
; expect = "run"
; exit = 22
;---
define i1 @is_negative(i64 %n) {
  %c = icmp slt i64 %n, 0
  ret i1 %c
}

define i64 @main(i64 %argc, i8** %argv) {
  %c = call i1 @is_negative(i64 1000)
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
