;---
; about = "a call need not name its result"
; expect = "run"
; exit = 104
;---
define i64 @set(i64* %p) {
  store i64 104, i64* %p
  ret i64 2
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  call i64 @set(i64* %p)
  %r = load i64, i64* %p
  ret i64 %r
}
