;---
; about = "storing a global stores its address, not its content"
; expect = "run"
; exit = 33
;---
@g = global i64 33

define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64*
  store i64* @g, i64** %slot
  %p = load i64*, i64** %slot
  %r = load i64, i64* %p
  ret i64 %r
}
