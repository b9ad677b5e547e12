;---
; about = "a load, an address and a cast can go if nothing uses them"
; expect = "run"
; exit = 1
;---
@row = global [2 x i64] [ i64 4, i64 5 ]

define i64 @main(i64 %argc, i8** %argv) {
  %place = getelementptr [2 x i64], [2 x i64]* @row, i32 0, i64 %argc
  %bytes = bitcast [2 x i64]* @row to i8*
  %first = load i8*, i8** %argv
  ret i64 %argc
}
