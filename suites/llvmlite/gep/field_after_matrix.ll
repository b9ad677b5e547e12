;---
; about = "the size of an array of arrays is the product of all three"
; expect = "run"
; exit = 60
;---
@a = global [5 x i64] [ i64 1, i64 2, i64 3, i64 4, i64 60 ]

define i64 @main(i64 %argc, i8** %argv) {
  %s = bitcast [5 x i64]* @a to { [2 x [2 x i64]], i64 }*
  %p = getelementptr { [2 x [2 x i64]], i64 }, { [2 x [2 x i64]], i64 }* %s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
