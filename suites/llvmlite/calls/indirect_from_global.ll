;---
; about = "a function can be called through a pointer that is loaded from a global"
; expect = "run"
; exit = 116
;---
@pointer = global i64 (i64)* @next

define i64 @next(i64 %n) {
  %r = add i64 %n, 1
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = load i64 (i64)*, i64 (i64)** @pointer
  %r = call i64 %f(i64 115)
  ret i64 %r
}
