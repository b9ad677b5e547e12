;---
; about = "getelementptr looks up a name for the pointer type of its base"
; expect = "run"
; exit = 74
;---
%pair = type { i64, i64 }
%handle = type %pair*
@s = global %pair { i64 1, i64 74 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr %pair, %handle @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
