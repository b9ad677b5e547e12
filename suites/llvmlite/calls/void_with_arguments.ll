;---
; about = "a void function takes arguments"
; expect = "run"
; exit = 106
;---
define void @put(i64* %p, i64 %n) {
  store i64 %n, i64* %p
  ret void
}

@g = global i64 1

define i64 @main(i64 %argc, i8** %argv) {
  call void @put(i64* @g, i64 106)
  %r = load i64, i64* @g
  ret i64 %r
}
