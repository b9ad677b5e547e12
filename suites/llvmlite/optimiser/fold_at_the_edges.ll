;---
; about = "folded arithmetic wraps at 64 bits, and only `ashr` copies the sign"
; expect = "run"
; stdout = "-8\n8\n7\n1\n-1\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %quarter = shl i64 1, 62
  %least = add i64 %quarter, %quarter
  %most = sub i64 %least, 1
  %a = ashr i64 %least, 60
  call void @show(i64 %a)
  %b = lshr i64 %least, 60
  call void @show(i64 %b)
  %c = ashr i64 %most, 60
  call void @show(i64 %c)
  %d = mul i64 %most, %most
  call void @show(i64 %d)
  %e = xor i64 %least, %most
  call void @show(i64 %e)
  ret i64 0
}
