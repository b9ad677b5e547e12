;---
; about = "a condition can be tested in another block than it is computed in"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sgt i64 %argc, 0
  br label %test
test:
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
