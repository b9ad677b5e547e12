;---
; about = "a pointer to a function has the size of any pointer"
; expect = "run"
; exit = 56
;---
@s = global { i64 (i64)*, i64 } { i64 (i64)* null, i64 56 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i64 (i64)*, i64 }, { i64 (i64)*, i64 }* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
