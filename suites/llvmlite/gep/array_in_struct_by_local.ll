;---
; about = "a local index follows a field"
; expect = "run"
; exit = 30
;---
@s = global { i64, [3 x i64] } { i64 10, [3 x i64] [ i64 20, i64 30, i64 40 ] }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i64, [3 x i64] }, { i64, [3 x i64] }* @s, i32 0, i32 1, i64 %argc
  %r = load i64, i64* %p
  ret i64 %r
}
