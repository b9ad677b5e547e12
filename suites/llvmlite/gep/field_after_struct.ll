;---
; about = "a field lies after a whole struct"
; expect = "run"
; exit = 58
;---
@s = global { { i64, i64 }, i64 } { { i64, i64 } { i64 1, i64 2 }, i64 58 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { { i64, i64 }, i64 }, { { i64, i64 }, i64 }* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
