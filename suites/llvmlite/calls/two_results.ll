;---
; about = "a result is kept while another call is made"
; expect = "run"
; exit = 105
;---
define i64 @same(i64 %n) {
  ret i64 %n
}

define i64 @main(i64 %argc, i8** %argv) {
  %a = call i64 @same(i64 110)
  %b = call i64 @same(i64 5)
  %r = sub i64 %a, %b
  ret i64 %r
}
