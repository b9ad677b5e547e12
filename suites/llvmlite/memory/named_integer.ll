;---
; about = "a named type is looked up wherever a simple type may stand"
; expect = "run"
; exit = 46
;---
%int = type i64

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca %int
  store %int 40, %int* %p
  %n = load %int, %int* %p
  %r = add %int %n, 6
  ret i64 %r
}
