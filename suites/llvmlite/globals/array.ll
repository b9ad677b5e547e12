;---
; about = "an array's first element lies at its address"
; expect = "run"
; exit = 95
;---
@a = global [3 x i64] [ i64 95, i64 2, i64 3 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = bitcast [3 x i64]* @a to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
