;---
; about = "getelementptr looks up a name that stands for another name"
; expect = "run"
; exit = 70
;---
%row = type [3 x i64]
%line = type %row
@a = global [3 x i64] [ i64 1, i64 2, i64 70 ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr %line, %line* @a, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
