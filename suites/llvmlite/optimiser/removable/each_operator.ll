;---
; about = "each operator on two constants is folded with its operands in their order"
; expect = "run"
; stdout = "12\n-2\n-35\n28\n15\n-4\n8\n14\n6\n"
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
  %by_add = add i64 7, 5
  call void @show(i64 %by_add)
  %by_sub = sub i64 5, 7
  call void @show(i64 %by_sub)
  %by_mul = mul i64 -7, 5
  call void @show(i64 %by_mul)
  %by_shl = shl i64 7, 2
  call void @show(i64 %by_shl)
  %by_lshr = lshr i64 -16, 60
  call void @show(i64 %by_lshr)
  %by_ashr = ashr i64 -16, 2
  call void @show(i64 %by_ashr)
  %by_and = and i64 12, 10
  call void @show(i64 %by_and)
  %by_or = or i64 12, 10
  call void @show(i64 %by_or)
  %by_xor = xor i64 12, 10
  call void @show(i64 %by_xor)
  ret i64 0
}
