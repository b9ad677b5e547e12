;---
; about = "store can write to a global that it names"
; expect = "run"
; exit = 38
;---
@g = global i64 1

define i64 @main(i64 %argc, i8** %argv) {
  store i64 38, i64* @g
  %r = load i64, i64* @g
  ret i64 %r
}
