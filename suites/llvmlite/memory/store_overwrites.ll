;---
; about = "the later store wins"
; expect = "run"
; exit = 25
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 1, i64* %p
  store i64 25, i64* %p
  %r = load i64, i64* %p
  ret i64 %r
}
