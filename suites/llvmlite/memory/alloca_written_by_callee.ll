;---
; about = "a callee stores through a pointer to its caller's slot"
; expect = "run"
; exit = 32
;---
define i64 @set(i64* %p) {
  store i64 32, i64* %p
  ret i64 0
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 1, i64* %p
  %n = call i64 @set(i64* %p)
  %r = load i64, i64* %p
  ret i64 %r
}
