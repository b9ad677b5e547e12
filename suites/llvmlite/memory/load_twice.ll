;---
; about = "a load leaves its pointer as it was"
; expect = "run"
; exit = 28
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 14, i64* %p
  %a = load i64, i64* %p
  %b = load i64, i64* %p
  %r = add i64 %a, %b
  ret i64 %r
}
