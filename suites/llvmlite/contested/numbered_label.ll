;---
; about = "a label may be a number"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %1
1:
  ret i64 42
}
