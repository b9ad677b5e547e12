;---
; about = "or and xor take values of the type i1"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = icmp slt i64 1000, 2000
  %either = or i1 %a, 0
  %c = xor i1 %either, 1
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
