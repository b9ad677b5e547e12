;---
; about = "bitcast keeps the address"
; expect = "run"
; exit = 43
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 43, i64* %p
  %bytes = bitcast i64* %p to i8*
  %q = bitcast i8* %bytes to i64*
  %r = load i64, i64* %q
  ret i64 %r
}
