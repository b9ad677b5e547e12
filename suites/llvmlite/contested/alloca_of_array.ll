;---
; about = "alloca makes room for a whole array"
; expect = "run"
; exit = 30
;---
define i64 @main(i64 %argc, i8** %argv) {
  %before = alloca i64
  %a = alloca [3 x i64]
  %after = alloca i64
  store i64 10, i64* %before
  store i64 20, i64* %after
  %p1 = getelementptr [3 x i64], [3 x i64]* %a, i32 0, i32 1
  %p2 = getelementptr [3 x i64], [3 x i64]* %a, i32 0, i32 2
  store i64 1, i64* %p1
  store i64 2, i64* %p2
  %b = load i64, i64* %before
  %c = load i64, i64* %after
  %r = add i64 %b, %c
  ret i64 %r
}
