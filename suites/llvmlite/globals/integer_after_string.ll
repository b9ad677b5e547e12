;---
; about = "a global follows a string of odd length"
; expect = "run"
; exit = 94
;---
@s = global [3 x i8] c"ab\00"
@g = global i64 94

define i64 @main(i64 %argc, i8** %argv) {
  %r = load i64, i64* @g
  ret i64 %r
}
