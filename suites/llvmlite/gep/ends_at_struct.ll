;---
; about = "a getelementptr may end at an array or a struct, and gives its address"
; expect = "run"
; exit = 31
;---
@a = global [2 x { i64, i64 }] [ { i64, i64 } { i64 10, i64 20 }, { i64, i64 } { i64 31, i64 40 } ]

define i64 @main(i64 %argc, i8** %argv) {
  %pair = getelementptr [2 x { i64, i64 }], [2 x { i64, i64 }]* @a, i32 0, i32 1
  %p = bitcast { i64, i64 }* %pair to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
