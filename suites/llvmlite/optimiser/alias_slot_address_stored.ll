;---
; about = "a slot is written for the last time after its address was stored, and read through that"
; expect = "run"
; exit = 13
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  %holder = alloca i64*
  store i64 1, i64* %slot
  store i64* %slot, i64** %holder
  store i64 13, i64* %slot
  %place = load i64*, i64** %holder
  %r = load i64, i64* %place
  ret i64 %r
}
