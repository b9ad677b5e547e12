;---
; about = "a path goes on in the type of the field that it picked"
; expect = "run"
; exit = 40
;---
@s = global { i64, { i64, i64, i64 } } { i64 10, { i64, i64, i64 } { i64 20, i64 30, i64 40 } }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i64, { i64, i64, i64 } }, { i64, { i64, i64, i64 } }* @s, i32 0, i32 1, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
