;---
; about = "an array of length 0 takes no room"
; expect = "run"
; exit = 59
;---
@a = global [2 x i64] [ i64 1, i64 59 ]

define i64 @main(i64 %argc, i8** %argv) {
  %s = bitcast [2 x i64]* @a to { i64, [0 x i64], i64 }*
  %p = getelementptr { i64, [0 x i64], i64 }, { i64, [0 x i64], i64 }* %s, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
