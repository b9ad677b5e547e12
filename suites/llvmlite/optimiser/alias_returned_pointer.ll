;---
; about = "a store through a pointer that a call returned is kept"
; expect = "run"
; exit = 18
;---
@cell = global i64 1

define i64* @address() {
  ret i64* @cell
}

define i64 @main(i64 %argc, i8** %argv) {
  %place = call i64* @address()
  store i64 18, i64* %place
  %r = load i64, i64* @cell
  ret i64 %r
}
