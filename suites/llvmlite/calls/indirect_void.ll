;---
; about = "a void function can be called through a pointer"
; expect = "run"
; exit = 119
;---
@pointer = global void (i64*)* @set

define void @set(i64* %p) {
  store i64 119, i64* %p
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %f = load void (i64*)*, void (i64*)** @pointer
  call void %f(i64* %p)
  %r = load i64, i64* %p
  ret i64 %r
}
