;---
; about = "a slot is written under its own name and read through a GEP"
; expect = "run"
; exit = 15
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 1, i64* %slot
  %same = getelementptr i64, i64* %slot, i32 0
  store i64 15, i64* %slot
  %r = load i64, i64* %same
  ret i64 %r
}
