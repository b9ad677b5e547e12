;---
; about = "a slot overlaps none of the function's locals"
; expect = "run"
; exit = 137
;---
define i64 @main(i64 %argc, i8** %argv) {
  %before = add i64 30, 0
  %p = alloca i64
  %after = add i64 7, 0
  store i64 100, i64* %p
  %both = add i64 %before, %after
  %n = load i64, i64* %p
  %r = add i64 %both, %n
  ret i64 %r
}
