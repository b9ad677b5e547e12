;---
; about = "the result of icmp is exactly 0 or 1, whatever its register or slot held before"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = icmp ne i64 1000, 2000
  %c = icmp eq i1 %a, 1
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
