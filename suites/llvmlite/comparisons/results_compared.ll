;---
; about = "the result of icmp is exactly 0 or 1, whatever its register or slot held before"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = icmp slt i64 1000, 2000
  %b = icmp sgt i64 -3000, -4000
  %c = icmp eq i1 %a, %b
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
