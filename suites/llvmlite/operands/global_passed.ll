;---
; about = "the address of a global can be an argument"
; expect = "run"
; exit = 34
;---
@g = global i64 34

define i64 @read(i64* %p) {
  %r = load i64, i64* %p
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @read(i64* @g)
  ret i64 %r
}
