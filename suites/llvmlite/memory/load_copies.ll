;---
; about = "a loaded value does not change with a later store"
; expect = "run"
; exit = 26
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 26, i64* %p
  %before = load i64, i64* %p
  store i64 99, i64* %p
  ret i64 %before
}
