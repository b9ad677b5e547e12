;---
; about = "a chain of unused results can go, but not the call that starts it"
; expect = "run"
; stdout = "5\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @noisy(i64 %n) {
  call void @show(i64 %n)
  ret i64 %n
}

define i64 @main(i64 %argc, i8** %argv) {
  %a = call i64 @noisy(i64 5)
  %b = mul i64 %a, %argc
  %c = xor i64 %b, %a
  %d = icmp slt i64 %c, %b
  ret i64 0
}
