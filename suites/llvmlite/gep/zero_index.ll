;---
; about = "the index 0 alone gives the base"
; expect = "run"
; exit = 51
;---
@g = global i64 51

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr i64, i64* @g, i32 0
  %r = load i64, i64* %p
  ret i64 %r
}
