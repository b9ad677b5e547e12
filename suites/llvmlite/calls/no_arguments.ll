;---
; about = "a call gives its function's result"
; expect = "run"
; exit = 101
;---
define i64 @answer() {
  ret i64 101
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @answer()
  ret i64 %r
}
