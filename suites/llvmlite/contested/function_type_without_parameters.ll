;---
; about = "a function type may have no parameters"
; expect = "run"
; exit = 42
;---
@f = global i64 ()* @answer

define i64 @answer() {
  ret i64 42
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = load i64 ()*, i64 ()** @f
  %r = call i64 %f()
  ret i64 %r
}
