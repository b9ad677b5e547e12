;---
; about = "a global may be defined after the function that uses it"
; expect = "run"
; exit = 97
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = load i64, i64* @late
  ret i64 %r
}

@late = global i64 97
