;---
; about = "getelementptr looks up the name of an element's type"
; expect = "run"
; exit = 69
;---
%pair = type { i64, i64 }
@a = global [2 x %pair] [ %pair { i64 1, i64 2 }, %pair { i64 3, i64 69 } ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [2 x %pair], [2 x %pair]* @a, i32 0, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
