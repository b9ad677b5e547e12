;---
; about = "a field lies after a whole array"
; expect = "run"
; exit = 57
;---
@s = global { [3 x i64], i64 } { [3 x i64] [ i64 1, i64 2, i64 3 ], i64 57 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { [3 x i64], i64 }, { [3 x i64], i64 }* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
