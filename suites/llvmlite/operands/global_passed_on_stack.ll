;---
; about = "the address of a global can be an argument on the stack"
; expect = "run"
; exit = 35
;---
@n = global i64 35

define i64 @read(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64* %p) {
  %r = load i64, i64* %p
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @read(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64* @n)
  ret i64 %r
}
