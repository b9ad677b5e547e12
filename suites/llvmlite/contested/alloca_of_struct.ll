;---
; about = "alloca makes room for a whole struct"
; expect = "run"
; exit = 31
;---
%pair = type { i64, i64 }

define i64 @main(i64 %argc, i8** %argv) {
  %before = alloca i64
  store i64 30, i64* %before
  %s = alloca %pair
  %p = getelementptr %pair, %pair* %s, i32 0, i32 1
  store i64 1, i64* %p
  %a = load i64, i64* %before
  %b = load i64, i64* %p
  %r = add i64 %a, %b
  ret i64 %r
}
