;---
; about = "the stack is a multiple of 16 at a call"
; expect = "run"
; exit = 0
;---
declare i64 @ll_misalignment()

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_misalignment()
  ret i64 %r
}
