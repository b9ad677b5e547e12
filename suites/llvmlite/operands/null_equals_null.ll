;---
; about = "null equals itself"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64* null, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
