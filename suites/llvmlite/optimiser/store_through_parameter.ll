;---
; about = "a function's last act is a store through its parameter, and one to a global"
; expect = "run"
; exit = 23
;---
@flag = global i64 0

define void @set(i64* %place) {
  store i64 20, i64* %place
  store i64 3, i64* @flag
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 0, i64* %slot
  call void @set(i64* %slot)
  %value = load i64, i64* %slot
  %raised = load i64, i64* @flag
  %r = add i64 %value, %raised
  ret i64 %r
}
