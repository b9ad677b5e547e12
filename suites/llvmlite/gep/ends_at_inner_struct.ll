;---
; about = "a getelementptr may end at an array or a struct, and gives its address"
; expect = "run"
; exit = 32
;---
@s = global { i64, { i64, i64 } } { i64 10, { i64, i64 } { i64 32, i64 40 } }

define i64 @main(i64 %argc, i8** %argv) {
  %pair = getelementptr { i64, { i64, i64 } }, { i64, { i64, i64 } }* @s, i32 0, i32 1
  %p = bitcast { i64, i64 }* %pair to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
