;---
; about = "three slots hold three values"
; expect = "run"
; exit = 123
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %q = alloca i64
  %r = alloca i64
  store i64 100, i64* %p
  store i64 20, i64* %q
  store i64 3, i64* %r
  %a = load i64, i64* %p
  %b = load i64, i64* %q
  %c = load i64, i64* %r
  %ab = add i64 %a, %b
  %sum = add i64 %ab, %c
  ret i64 %sum
}
