;---
; about = "the first block may be labelled entry"
; expect = "run"
; exit = 82
;---
define i64 @main(i64 %argc, i8** %argv) {
entry:
  ret i64 82
}
