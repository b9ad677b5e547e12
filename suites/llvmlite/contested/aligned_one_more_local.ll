;---
; about = "the stack is aligned whether the number of locals is odd or even"
; expect = "run"
; exit = 0
;---
declare i64 @ll_misalignment()

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 %argc, 1
  %r = call i64 @ll_misalignment()
  ret i64 %r
}
