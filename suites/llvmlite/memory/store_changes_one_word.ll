;---
; about = "a store leaves the globals beside it alone"
; expect = "run"
; exit = 40
;---
@a = global i64 10
@b = global i64 20
@c = global i64 30

define i64 @main(i64 %argc, i8** %argv) {
  store i64 -1, i64* @b
  %a = load i64, i64* @a
  %c = load i64, i64* @c
  %r = add i64 %a, %c
  ret i64 %r
}
