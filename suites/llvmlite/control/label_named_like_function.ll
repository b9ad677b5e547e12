;---
; about = "a label and a function may have one name"
; expect = "run"
; exit = 90
;---
define i64 @helper() {
  ret i64 10
}

define i64 @main(i64 %argc, i8** %argv) {
  br label %helper
helper:
  %n = call i64 @helper()
  %r = add i64 %n, 80
  ret i64 %r
}
