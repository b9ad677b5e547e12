;---
; about = "nothing after ret void runs"
; expect = "run"
; exit = 81
;---
define void @maybe(i64* %p, i64 %n) {
  %c = icmp eq i64 %n, 0
  br i1 %c, label %leave, label %change
leave:
  ret void
change:
  store i64 1, i64* %p
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  store i64 81, i64* %p
  call void @maybe(i64* %p, i64 0)
  %r = load i64, i64* %p
  ret i64 %r
}
