;---
; about = "stores to a slot that is never read can go, but not those to its neighbour"
; expect = "run"
; exit = 22
;---
define i64 @main(i64 %argc, i8** %argv) {
  %dead = alloca i64
  %live = alloca i64
  store i64 %argc, i64* %dead
  store i64 22, i64* %live
  store i64 2, i64* %dead
  %r = load i64, i64* %live
  store i64 3, i64* %live
  ret i64 %r
}
