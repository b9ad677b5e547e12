;---
; about = "a parameter and a result may have named types"
; expect = "run"
; exit = 48
;---
%int = type i64
%cell = type %int*
@g = global i64 48

define %int @read(%cell %p) {
  %r = load %int, %int* %p
  ret %int %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call %int @read(%cell @g)
  ret i64 %r
}
