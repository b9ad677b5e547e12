;---
; about = "icmp and branches preserve the callee-saved registers"
; expect = "run"
; exit = 11
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @compare(i64 %a, i64 %b) {
  %c = icmp eq i64 %a, %b
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @compare)
  ret i64 %r
}
