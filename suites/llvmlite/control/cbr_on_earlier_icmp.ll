;---
; about = "a branch tests the local that it names, not the last comparison"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %wanted = icmp eq i64 %argc, 1
  %other = icmp eq i64 %argc, 2
  br i1 %wanted, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
