;---
; about = "load can read from a global that it names"
; expect = "run"
; exit = 37
;---
@g = global i64 37

define i64 @main(i64 %argc, i8** %argv) {
  %r = load i64, i64* @g
  ret i64 %r
}
