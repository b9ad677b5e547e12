;---
; about = "null stays null under bitcast"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = bitcast i8* null to i64*
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
