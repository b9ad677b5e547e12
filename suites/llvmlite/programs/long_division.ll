;---
; about = "a quotient is found bit by bit, with shifts by a local"
; expect = "run"
; stdout = "10182033855288\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @divide(i64 %rest, i64 %divisor, i64 %bit) {
  %finished = icmp slt i64 %bit, 0
  br i1 %finished, label %done, label %try
done:
  ret i64 0
try:
  %lower = sub i64 %bit, 1
  %top = ashr i64 %rest, %bit
  %fits = icmp sge i64 %top, %divisor
  br i1 %fits, label %take, label %skip
take:
  %part = shl i64 %divisor, %bit
  %left = sub i64 %rest, %part
  %low_bits = call i64 @divide(i64 %left, i64 %divisor, i64 %lower)
  %this_bit = shl i64 1, %bit
  %with = or i64 %low_bits, %this_bit
  ret i64 %with
skip:
  %without = call i64 @divide(i64 %rest, i64 %divisor, i64 %lower)
  ret i64 %without
}

define i64 @main(i64 %argc, i8** %argv) {
  %large = mul i64 987654321, 1000003
  %quotient = call i64 @divide(i64 %large, i64 97, i64 62)
  %quotient_text = call i8* @ll_ltoa(i64 %quotient)
  call void @ll_puts(i8* %quotient_text)
  ret i64 0
}
