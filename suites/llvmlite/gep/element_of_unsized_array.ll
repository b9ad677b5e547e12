;---
; about = "an array of length 0 stands for one of any length"
; expect = "run"
; exit = 63
;---
@a = global { i64, [3 x i64] } { i64 3, [3 x i64] [ i64 10, i64 20, i64 63 ] }

define i64 @main(i64 %argc, i8** %argv) {
  %any = bitcast { i64, [3 x i64] }* @a to { i64, [0 x i64] }*
  %p = getelementptr { i64, [0 x i64] }, { i64, [0 x i64] }* %any, i32 0, i32 1, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
