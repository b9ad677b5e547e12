;---
; about = "a global starts with the address of a later one"
; expect = "run"
; exit = 92
;---
@p = global i64* @g
@g = global i64 92

define i64 @main(i64 %argc, i8** %argv) {
  %p = load i64*, i64** @p
  %r = load i64, i64* %p
  ret i64 %r
}
