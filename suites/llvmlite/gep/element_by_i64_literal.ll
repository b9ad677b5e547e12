;---
; about = "an index may be written as an i64"
; expect = "run"
; exit = 40
;---
@a = global [4 x i64] [ i64 10, i64 20, i64 30, i64 40 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [4 x i64], [4 x i64]* @a, i64 0, i64 3
  %r = load i64, i64* %p
  ret i64 %r
}
