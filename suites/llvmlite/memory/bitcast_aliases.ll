;---
; about = "a store through a cast pointer shows through the first"
; expect = "run"
; exit = 44
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 1, i64* %p
  %q = bitcast i64* %p to i64*
  store i64 44, i64* %q
  %r = load i64, i64* %p
  ret i64 %r
}
