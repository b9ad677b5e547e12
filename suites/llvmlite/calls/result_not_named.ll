;---
; about = "a call need not name its result"
; expect = "run"
; exit = 104
;---
@g = global i64 1

define i64 @set() {
  store i64 104, i64* @g
  ret i64 2
}

define i64 @main(i64 %argc, i8** %argv) {
  call i64 @set()
  %r = load i64, i64* @g
  ret i64 %r
}
