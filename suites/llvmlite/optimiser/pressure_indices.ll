;---
; about = "an address is worked out from a base and two indices while other values are live"
; expect = "run"
; exit = 63
;---
@table = global [2 x [3 x i64]] [ [3 x i64] [ i64 1, i64 2, i64 3 ], [3 x i64] [ i64 4, i64 5, i64 6 ] ]

define i64 @cell([2 x [3 x i64]]* %base, i64 %row, i64 %column, i64 %kept) {
  %place = getelementptr [2 x [3 x i64]], [2 x [3 x i64]]* %base, i32 0, i64 %row, i64 %column
  %value = load i64, i64* %place
  %scaled = mul i64 %value, %kept
  %with_row = add i64 %scaled, %row
  %with_column = add i64 %with_row, %column
  ret i64 %with_column
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @cell([2 x [3 x i64]]* @table, i64 1, i64 2, i64 10)
  ret i64 %r
}
