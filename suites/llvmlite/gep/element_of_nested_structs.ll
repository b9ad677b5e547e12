;---
; about = "the size of a struct counts the whole of an array in it"
; expect = "run"
; exit = 40
;---
@a = global [6 x i64] [ i64 10, i64 20, i64 30, i64 40, i64 50, i64 60 ]

define i64 @main(i64 %argc, i8** %argv) {
  %s = bitcast [6 x i64]* @a to [2 x { i64, [2 x i64] }]*
  %p = getelementptr [2 x { i64, [2 x i64] }], [2 x { i64, [2 x i64] }]* %s, i32 0, i32 1, i32 0
  %r = load i64, i64* %p
  ret i64 %r
}
