;---
; about = "icmp looks at all 64 bits"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %wide = shl i64 1, 32
  %c = icmp eq i64 %wide, 0
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
