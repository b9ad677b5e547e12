;---
; about = "a function may be defined after its caller"
; expect = "run"
; exit = 103
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @later()
  ret i64 %r
}

define i64 @later() {
  ret i64 103
}
