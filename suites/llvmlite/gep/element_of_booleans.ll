;---
; about = "an element of an array of i1 takes 8 bytes"
; expect = "run"
; exit = 11
;---
@a = global [3 x i1] [ i1 0, i1 0, i1 1 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [3 x i1], [3 x i1]* @a, i32 0, i32 2
  %c = load i1, i1* %p
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
