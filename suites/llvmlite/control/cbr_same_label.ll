;---
; about = "both labels of a branch may be the same"
; expect = "run"
; exit = 88
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 5
  br i1 %c, label %both, label %both
other:
  ret i64 1
both:
  ret i64 88
}
