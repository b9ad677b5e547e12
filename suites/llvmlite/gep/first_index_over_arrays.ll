;---
; about = "the first index steps over whole arrays"
; expect = "run"
; exit = 50
;---
@a = global [6 x i64] [ i64 10, i64 20, i64 30, i64 40, i64 50, i64 60 ]

define i64 @main(i64 %argc, i8** %argv) {
  %rows = bitcast [6 x i64]* @a to [3 x i64]*
  %p = getelementptr [3 x i64], [3 x i64]* %rows, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
