;---
; about = "a void function is called through a pointer"
; expect = "run"
; exit = 119
;---
@g = global i64 1
@pointer = global void (i64)* @set

define void @set(i64 %n) {
  store i64 %n, i64* @g
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = load void (i64)*, void (i64)** @pointer
  call void %f(i64 119)
  %r = load i64, i64* @g
  ret i64 %r
}
