;---
; about = "a local can be stored"
; expect = "run"
; exit = 24
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %n = add i64 %argc, 23
  store i64 %n, i64* %p
  %r = load i64, i64* %p
  ret i64 %r
}
