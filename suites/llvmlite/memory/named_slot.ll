;---
; about = "a named type is looked up wherever a simple type may stand"
; expect = "run"
; exit = 49
;---
%int = type i64

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca %int
  store i64 49, i64* %p
  %r = load i64, i64* %p
  ret i64 %r
}
