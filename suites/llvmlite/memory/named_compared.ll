;---
; about = "a named type is looked up wherever a simple type may stand"
; expect = "run"
; exit = 11
;---
%int = type i64

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq %int %argc, 1
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
