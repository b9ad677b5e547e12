;---
; about = "the stack is aligned at a call from a called function"
; expect = "run"
; exit = 0
;---
declare i64 @ll_misalignment()

define i64 @inner(i64 %a) {
  %r = call i64 @ll_misalignment()
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @inner(i64 1)
  ret i64 %r
}
