;---
; about = "a global as a value is its address, not its content"
; expect = "run"
; exit = 33
;---
@g = global i64 33
@p = global i64* null

define i64 @main(i64 %argc, i8** %argv) {
  store i64* @g, i64** @p
  %p = load i64*, i64** @p
  %r = load i64, i64* %p
  ret i64 %r
}
