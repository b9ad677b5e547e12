;---
; about = "a parameter that is never read does not take the register of a live one"
; expect = "run"
; exit = 53
;---
define i64 @middle(i64 %a, i64 %live, i64 %c) {
  ret i64 %live
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @middle(i64 1, i64 53, i64 3)
  ret i64 %r
}
