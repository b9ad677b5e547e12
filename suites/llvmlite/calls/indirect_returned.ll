;---
; about = "a function can be called through a pointer that another returns"
; expect = "run"
; exit = 118
;---
%unary = type i64 (i64)

define i64 @double(i64 %n) {
  %r = add i64 %n, %n
  ret i64 %r
}

define %unary* @choose() {
  ret %unary* @double
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = call %unary* @choose()
  %r = call i64 %f(i64 59)
  ret i64 %r
}
