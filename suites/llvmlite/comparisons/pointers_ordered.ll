;---
; about = "a later element of an array has the greater address"
; expect = "run"
; exit = 11
;---
@a = global [3 x i64] [ i64 9, i64 8, i64 7 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [3 x i64], [3 x i64]* @a, i32 0, i32 0
  %q = getelementptr [3 x i64], [3 x i64]* @a, i32 0, i32 2
  %c = icmp slt i64* %p, %q
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
