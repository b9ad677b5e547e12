;---
; about = "getelementptr looks up the name of an array type"
; expect = "run"
; exit = 67
;---
%row = type [3 x i64]
@a = global %row [ i64 1, i64 2, i64 67 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr %row, %row* @a, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
