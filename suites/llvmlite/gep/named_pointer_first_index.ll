;---
; about = "the first index steps over what a named pointer points to"
; expect = "run"
; exit = 75
;---
%cursor = type i64*
@a = global [3 x i64] [ i64 1, i64 2, i64 75 ]

define i64 @main(i64 %argc, i8** %argv) {
  %base = bitcast [3 x i64]* @a to i64*
  %p = getelementptr i64, %cursor %base, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
