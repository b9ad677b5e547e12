;---
; about = "two addresses that are worked out apart are one field"
; expect = "run"
; exit = 19
;---
%pair = type { i64, i64 }
@both = global %pair { i64 1, i64 2 }

define i64 @main(i64 %argc, i8** %argv) {
  %written = getelementptr %pair, %pair* @both, i32 0, i32 1
  %read = getelementptr %pair, %pair* @both, i32 0, i32 1
  %before = load i64, i64* %read
  store i64 17, i64* %written
  %after = load i64, i64* %read
  %r = add i64 %before, %after
  ret i64 %r
}
