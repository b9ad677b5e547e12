;---
; about = "the result of icmp is exactly 0 or 1, whatever its register or slot held before"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 70000, 0
  %b = add i64 80000, 0
  %c = icmp sgt i64 %a, %b
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
