;---
; about = "the result of icmp is exactly 0 or 1, whatever its register or slot held before"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = icmp eq i64 1000, 2000
  %c = icmp ne i1 %a, 0
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
