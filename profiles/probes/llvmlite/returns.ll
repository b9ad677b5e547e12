;---
; about = "the smallest program"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  ret i64 42
}
