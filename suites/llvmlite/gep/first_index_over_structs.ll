;---
; about = "the first index steps over whole structs"
; expect = "run"
; exit = 40
;---
@a = global [2 x { i64, i64 }] [ { i64, i64 } { i64 10, i64 20 }, { i64, i64 } { i64 30, i64 40 } ]

define i64 @main(i64 %argc, i8** %argv) {
  %base = bitcast [2 x { i64, i64 }]* @a to { i64, i64 }*
  %p = getelementptr { i64, i64 }, { i64, i64 }* %base, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
