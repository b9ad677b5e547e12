;---
; about = "a slot is written after a call has kept its address"
; expect = "run"
; exit = 12
;---
@kept = global i64* null

define void @keep(i64 %unused, i64* %place) {
  store i64* %place, i64** @kept
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 1, i64* %slot
  call void @keep(i64 0, i64* %slot)
  store i64 12, i64* %slot
  %place = load i64*, i64** @kept
  %r = load i64, i64* %place
  ret i64 %r
}
