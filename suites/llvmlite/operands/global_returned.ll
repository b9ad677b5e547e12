;---
; about = "the address of a global can be returned"
; expect = "run"
; exit = 36
;---
@g = global i64 36

define i64* @address() {
  ret i64* @g
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = call i64* @address()
  %r = load i64, i64* %p
  ret i64 %r
}
