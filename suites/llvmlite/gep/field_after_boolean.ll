;---
; about = "a field lies after a field of the type i1"
; expect = "run"
; exit = 54
;---
@s = global { i1, i64 } { i1 1, i64 54 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i1, i64 }, { i1, i64 }* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
