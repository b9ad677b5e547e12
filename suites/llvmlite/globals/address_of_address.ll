;---
; about = "three globals form a chain"
; expect = "run"
; exit = 93
;---
@g = global i64 1
@p = global i64* @g
@pp = global i64** @p

define i64 @main(i64 %argc, i8** %argv) {
  %p = load i64**, i64*** @pp
  %q = load i64*, i64** %p
  store i64 93, i64* %q
  %r = load i64, i64* @g
  ret i64 %r
}
