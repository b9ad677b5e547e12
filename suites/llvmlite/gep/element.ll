;---
; about = "a literal picks an element"
; expect = "run"
; exit = 30
;---
@a = global [4 x i64] [ i64 10, i64 20, i64 30, i64 40 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [4 x i64], [4 x i64]* @a, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
