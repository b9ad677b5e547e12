;---
; about = "the base of getelementptr may be a local, which keeps its value"
; expect = "run"
; exit = 48
;---
@a = global [2 x i64] [ i64 50, i64 2 ]

define i64 @main(i64 %argc, i8** %argv) {
  %base = bitcast [2 x i64]* @a to i64*
  %p = getelementptr i64, i64* %base, i32 1
  %x = load i64, i64* %base
  %y = load i64, i64* %p
  %r = sub i64 %x, %y
  ret i64 %r
}
