;---
; about = "the result of icmp can be stored and loaded again"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %flag = alloca i1
  store i1 1, i1* %flag
  %a = icmp sgt i64 1000, 2000
  store i1 %a, i1* %flag
  %c = load i1, i1* %flag
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
