;---
; about = "a function that only returns preserves %rbx, %rbp and %r12 to %r15"
; expect = "run"
; exit = 19
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @first(i64 %a, i64 %b) {
  ret i64 %a
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @first)
  ret i64 %r
}
