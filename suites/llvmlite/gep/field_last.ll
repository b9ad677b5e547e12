;---
; about = "the last field of a struct lies after all the others"
; expect = "run"
; exit = 30
;---
@s = global { i64, i64, i64 } { i64 10, i64 20, i64 30 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i64, i64, i64 }, { i64, i64, i64 }* @s, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
