;---
; about = "an element of an array of pointers takes 8 bytes"
; expect = "run"
; exit = 62
;---
@x = global i64 1
@y = global i64 62
@a = global [2 x i64*] [ i64* @x, i64* @y ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [2 x i64*], [2 x i64*]* @a, i32 0, i32 1
  %q = load i64*, i64** %p
  %r = load i64, i64* %q
  ret i64 %r
}
