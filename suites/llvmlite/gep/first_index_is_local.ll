;---
; about = "the first index of getelementptr may be a local"
; expect = "run"
; exit = 30
;---
@a = global [4 x i64] [ i64 10, i64 20, i64 30, i64 40 ]

define i64 @main(i64 %argc, i8** %argv) {
  %base = bitcast [4 x i64]* @a to i64*
  %i = add i64 %argc, 1
  %p = getelementptr i64, i64* %base, i64 %i
  %r = load i64, i64* %p
  ret i64 %r
}
