;---
; about = "a void function changes a global for its caller"
; expect = "run"
; exit = 98
;---
@count = global i64 90

define void @bump() {
  %n = load i64, i64* @count
  %more = add i64 %n, 4
  store i64 %more, i64* @count
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @bump()
  call void @bump()
  %r = load i64, i64* @count
  ret i64 %r
}
