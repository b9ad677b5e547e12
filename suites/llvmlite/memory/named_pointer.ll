;---
; about = "load and store take a pointer whose type is a name"
; expect = "run"
; exit = 47
;---
%cell = type i64*

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 47, %cell %p
  %r = load i64, %cell %p
  ret i64 %r
}
