;---
; about = "a local is compared with a literal"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sge i64 %argc, 2
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
