;---
; about = "a result that is never read does not take the register of a live value"
; expect = "run"
; exit = 52
;---
define i64 @main(i64 %argc, i8** %argv) {
  %live = add i64 %argc, 51
  %unread = add i64 %live, 100
  ret i64 %live
}
