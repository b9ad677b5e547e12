;---
; about = "a named type has the size of its definition"
; expect = "run"
; exit = 71
;---
%triple = type { i64, i64, i64 }
@s = global { %triple, i64 } { %triple { i64 1, i64 2, i64 3 }, i64 71 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { %triple, i64 }, { %triple, i64 }* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
