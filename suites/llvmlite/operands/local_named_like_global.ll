;---
; about = "%n and @n are different things"
; expect = "run"
; exit = 37
;---
@n = global i64 30

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 7, 0
  %g = load i64, i64* @n
  %r = add i64 %n, %g
  ret i64 %r
}
