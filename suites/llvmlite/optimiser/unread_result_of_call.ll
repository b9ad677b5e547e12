;---
; about = "a result that is never read does not take the register of a live value"
; expect = "run"
; exit = 51
;---
define i64 @seven() {
  ret i64 7
}

define i64 @main(i64 %argc, i8** %argv) {
  %live = add i64 %argc, 50
  %unread = call i64 @seven()
  ret i64 %live
}
