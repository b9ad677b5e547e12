;---
; about = "a store to an unread slot can go, but not one to a slot that a call is given"
; expect = "run"
; exit = 1
;---
define i64 @read(i64* %place) {
  %value = load i64, i64* %place
  ret i64 %value
}

define i64 @main(i64 %argc, i8** %argv) {
  %own = alloca i64
  %shared = alloca i64
  store i64 %argc, i64* %shared
  %r = call i64 @read(i64* %shared)
  store i64 %r, i64* %own
  ret i64 %r
}
