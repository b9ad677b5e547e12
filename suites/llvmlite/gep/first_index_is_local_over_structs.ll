;---
; about = "a local as the first index steps over whole structs"
; expect = "run"
; exit = 60
;---
@a = global [6 x i64] [ i64 10, i64 20, i64 30, i64 40, i64 50, i64 60 ]

define i64 @main(i64 %argc, i8** %argv) {
  %base = bitcast [6 x i64]* @a to { i64, i64, i64 }*
  %p = getelementptr { i64, i64, i64 }, { i64, i64, i64 }* %base, i64 %argc, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
