;---
; about = "the third argument goes in %rdx and the fourth in %rcx"
; expect = "run"
; exit = 4
;---
define i64 @fourth(i64 %a, i64 %b, i64 %c, i64 %d) {
  ret i64 %d
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @fourth(i64 1, i64 2, i64 3, i64 4)
  ret i64 %r
}
