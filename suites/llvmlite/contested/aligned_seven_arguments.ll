;---
; about = "the stack is aligned with one argument on it"
; expect = "run"
; exit = 0
;---
declare i64 @ll_misalignment7(i64, i64, i64, i64, i64, i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_misalignment7(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7)
  ret i64 %r
}
