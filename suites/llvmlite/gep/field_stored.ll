;---
; about = "a store to one field leaves the others alone"
; expect = "run"
; exit = 45
;---
@s = global { i64, i64, i64 } { i64 10, i64 20, i64 30 }

define i64 @main(i64 %argc, i8** %argv) {
  %p0 = getelementptr { i64, i64, i64 }, { i64, i64, i64 }* @s, i32 0, i32 0
  %p1 = getelementptr { i64, i64, i64 }, { i64, i64, i64 }* @s, i32 0, i32 1
  %p2 = getelementptr { i64, i64, i64 }, { i64, i64, i64 }* @s, i32 0, i32 2
  store i64 5, i64* %p1
  %a = load i64, i64* %p0
  %b = load i64, i64* %p1
  %c = load i64, i64* %p2
  %ab = add i64 %a, %b
  %r = add i64 %ab, %c
  ret i64 %r
}
