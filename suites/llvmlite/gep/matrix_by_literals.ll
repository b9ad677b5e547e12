;---
; about = "two literal indices pick an element of an array of arrays"
; expect = "run"
; exit = 60
;---
@m = global [2 x [3 x i64]] [ [3 x i64] [ i64 10, i64 20, i64 30 ], [3 x i64] [ i64 40, i64 50, i64 60 ] ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [2 x [3 x i64]], [2 x [3 x i64]]* @m, i32 0, i32 1, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
