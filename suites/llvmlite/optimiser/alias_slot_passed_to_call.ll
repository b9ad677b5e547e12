;---
; about = "a slot that is never loaded again is read by the function that gets its address"
; expect = "run"
; exit = 11
;---
define i64 @peek(i64* %place) {
  %value = load i64, i64* %place
  ret i64 %value
}

define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 11, i64* %slot
  %r = call i64 @peek(i64* %slot)
  ret i64 %r
}
