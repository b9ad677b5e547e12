;---
; about = "a field's offset does not count the field itself"
; expect = "run"
; exit = 61
;---
@s = global { i64, [3 x i64] } { i64 1, [3 x i64] [ i64 61, i64 3, i64 4 ] }

define i64 @main(i64 %argc, i8** %argv) {
  %array = getelementptr { i64, [3 x i64] }, { i64, [3 x i64] }* @s, i32 0, i32 1
  %p = bitcast [3 x i64]* %array to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
