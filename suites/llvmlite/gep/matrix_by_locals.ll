;---
; about = "two local indices pick an element of an array of arrays"
; expect = "run"
; exit = 60
;---
@m = global [3 x [2 x i64]] [ [2 x i64] [ i64 10, i64 20 ], [2 x i64] [ i64 30, i64 40 ], [2 x i64] [ i64 50, i64 60 ] ]

define i64 @main(i64 %argc, i8** %argv) {
  %row = add i64 %argc, 1
  %p = getelementptr [3 x [2 x i64]], [3 x [2 x i64]]* @m, i32 0, i64 %row, i64 %argc
  %r = load i64, i64* %p
  ret i64 %r
}
