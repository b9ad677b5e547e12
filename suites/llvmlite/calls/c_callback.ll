;---
; about = "C calls a function of the program, and returns its result"
; expect = "run"
; exit = 57
;---
declare i64 @ll_callback(i64 (i64, i64)*)

define i64 @mix(i64 %a, i64 %b) {
  %twice = add i64 %a, %a
  %r = add i64 %twice, %b
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_callback(i64 (i64, i64)* @mix)
  ret i64 %r
}
