;---
; about = "the result of icmp can be an argument"
; expect = "run"
; exit = 11
;---
define i64 @choose(i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp sle i64 1000, 2000
  %r = call i64 @choose(i1 %c)
  ret i64 %r
}
