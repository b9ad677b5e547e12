;---
; about = "a local picks an element, and keeps its value"
; expect = "run"
; exit = 43
;---
@a = global [4 x i64] [ i64 10, i64 20, i64 30, i64 40 ]

define i64 @main(i64 %argc, i8** %argv) {
  %i = add i64 %argc, 2
  %p = getelementptr [4 x i64], [4 x i64]* @a, i32 0, i64 %i
  %n = load i64, i64* %p
  %r = add i64 %n, %i
  ret i64 %r
}
