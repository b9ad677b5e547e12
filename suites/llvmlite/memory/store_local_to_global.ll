;---
; about = "store can write to a global that it names"
; expect = "run"
; exit = 39
;---
@g = global i64 1

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 %argc, 38
  store i64 %n, i64* @g
  %r = load i64, i64* @g
  ret i64 %r
}
