;---
; about = "nothing after ret void runs"
; expect = "run"
; exit = 81
;---
@g = global i64 81

define void @maybe(i64 %n) {
  %c = icmp eq i64 %n, 0
  br i1 %c, label %leave, label %change
leave:
  ret void
change:
  store i64 1, i64* @g
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @maybe(i64 0)
  %r = load i64, i64* @g
  ret i64 %r
}
