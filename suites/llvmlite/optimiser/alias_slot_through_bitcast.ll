;---
; about = "a slot is written under its own name and read through a bitcast"
; expect = "run"
; exit = 14
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 1, i64* %slot
  %bytes = bitcast i64* %slot to i8*
  %same = bitcast i8* %bytes to i64*
  store i64 14, i64* %slot
  %r = load i64, i64* %same
  ret i64 %r
}
