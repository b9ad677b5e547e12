;---
; about = "a slot holds a pointer to another slot"
; expect = "run"
; exit = 27
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %pp = alloca i64*
  store i64* %p, i64** %pp
  %q = load i64*, i64** %pp
  store i64 27, i64* %q
  %r = load i64, i64* %p
  ret i64 %r
}
