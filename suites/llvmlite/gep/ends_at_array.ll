;---
; about = "a getelementptr may end at an array or a struct, and gives its address"
; expect = "run"
; exit = 30
;---
@m = global [2 x [2 x i64]] [ [2 x i64] [ i64 10, i64 20 ], [2 x i64] [ i64 30, i64 40 ] ]

define i64 @main(i64 %argc, i8** %argv) {
  %row = getelementptr [2 x [2 x i64]], [2 x [2 x i64]]* @m, i32 0, i32 1
  %p = bitcast [2 x i64]* %row to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
