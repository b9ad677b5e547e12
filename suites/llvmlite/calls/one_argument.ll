;---
; about = "an argument reaches its parameter"
; expect = "run"
; exit = 102
;---
define i64 @next(i64 %n) {
  %r = add i64 %n, 1
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @next(i64 101)
  ret i64 %r
}
