;---
; about = "getelementptr looks up the name of a field's type"
; expect = "run"
; exit = 68
;---
%pair = type { i64, i64 }
@s = global { i64, %pair } { i64 1, %pair { i64 2, i64 68 } }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { i64, %pair }, { i64, %pair }* @s, i32 0, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
