;---
; about = "a result that is never read does not take the register of a live value"
; expect = "run"
; exit = 32
;---
define i64 @seven() {
  ret i64 7
}

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 %argc, 10
  %b = add i64 %argc, 20
  %unused = call i64 @seven()
  %idle = mul i64 %a, %b
  %sum = add i64 %a, %b
  ret i64 %sum
}
