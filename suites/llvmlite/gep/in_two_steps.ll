;---
; about = "a path may stop at an array, and another go on from there"
; expect = "run"
; exit = 40
;---
@m = global [2 x [2 x i64]] [ [2 x i64] [ i64 10, i64 20 ], [2 x i64] [ i64 30, i64 40 ] ]

define i64 @main(i64 %argc, i8** %argv) {
  %row = getelementptr [2 x [2 x i64]], [2 x [2 x i64]]* @m, i32 0, i32 1
  %p = getelementptr [2 x i64], [2 x i64]* %row, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
