;---
; about = "getelementptr looks up the name of a struct type"
; expect = "run"
; exit = 66
;---
%pair = type { i64, i64 }
@s = global %pair { i64 1, i64 66 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr %pair, %pair* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
