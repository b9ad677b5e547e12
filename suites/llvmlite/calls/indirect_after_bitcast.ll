;---
; about = "a function can be called through a pointer that was cast and cast back"
; expect = "run"
; exit = 120
;---
define i64 @same(i64 %n) {
  ret i64 %n
}

define i64 @main(i64 %argc, i8** %argv) {
  %bytes = bitcast i64 (i64)* @same to i8*
  %f = bitcast i8* %bytes to i64 (i64)*
  %r = call i64 %f(i64 120)
  ret i64 %r
}
