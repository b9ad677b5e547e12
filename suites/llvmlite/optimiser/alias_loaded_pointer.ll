;---
; about = "a store through a pointer that was loaded, and is not used again, is kept"
; expect = "run"
; exit = 17
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  %holder = alloca i64*
  store i64 1, i64* %slot
  store i64* %slot, i64** %holder
  %place = load i64*, i64** %holder
  store i64 17, i64* %place
  %r = load i64, i64* %slot
  ret i64 %r
}
