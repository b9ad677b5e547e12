;---
; about = "an alloca may stand outside the entry block"
; expect = "run"
; exit = 33
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %later
later:
  %p = alloca i64
  store i64 33, i64* %p
  br label %last
last:
  %r = load i64, i64* %p
  ret i64 %r
}
