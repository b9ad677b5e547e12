;---
; about = "a negative first index steps backwards"
; expect = "run"
; exit = 20
;---
@a = global [3 x i64] [ i64 10, i64 20, i64 30 ]

define i64 @main(i64 %argc, i8** %argv) {
  %last = getelementptr [3 x i64], [3 x i64]* @a, i32 0, i32 2
  %p = getelementptr i64, i64* %last, i32 -1
  %r = load i64, i64* %p
  ret i64 %r
}
