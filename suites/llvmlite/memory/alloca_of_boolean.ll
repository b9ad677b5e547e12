;---
; about = "a slot of the type i1 has room for its value"
; expect = "run"
; exit = 28
;---
define i64 @main(i64 %argc, i8** %argv) {
  %n = alloca i64
  %flag = alloca i1
  %m = alloca i64
  store i64 20, i64* %n
  store i64 8, i64* %m
  store i1 1, i1* %flag
  %a = load i64, i64* %n
  %b = load i64, i64* %m
  %r = add i64 %a, %b
  ret i64 %r
}
