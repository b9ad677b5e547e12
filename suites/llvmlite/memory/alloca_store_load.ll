;---
; about = "a slot gives back what was stored in it"
; expect = "run"
; exit = 23
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 23, i64* %p
  %r = load i64, i64* %p
  ret i64 %r
}
