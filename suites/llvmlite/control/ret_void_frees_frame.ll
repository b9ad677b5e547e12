;---
; about = "ret void leaves a function that has locals and a slot"
; expect = "run"
; exit = 80
;---
define void @work(i64 %n) {
  %p = alloca i64
  %m = add i64 %n, 1
  store i64 %m, i64* %p
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = add i64 %argc, 79
  call void @work(i64 5)
  ret i64 %r
}
