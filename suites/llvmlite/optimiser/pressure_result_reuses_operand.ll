;---
; about = "a result may take the register of its right operand, which dies there"
; expect = "run"
; stdout = "171\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @chain(i64 %a, i64 %b, i64 %c, i64 %d) {
  %difference = sub i64 %a, %b
  %shifted = shl i64 %difference, %d
  %less = sub i64 %c, %shifted
  %again = sub i64 %a, %less
  %last = sub i64 %c, %again
  ret i64 %last
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @chain(i64 9, i64 4, i64 100, i64 2)
  call void @show(i64 %r)
  ret i64 0
}
