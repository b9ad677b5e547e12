;---
; about = "a generator of random numbers mixes all 64 bits"
; expect = "run"
; stdout = "133492037254110\n46400466824748\n52703820130130\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@state = global i64 88172645463325252

define i64 @random() {
  %x0 = load i64, i64* @state
  %a = shl i64 %x0, 13
  %x1 = xor i64 %x0, %a
  %b = lshr i64 %x1, 7
  %x2 = xor i64 %x1, %b
  %c = shl i64 %x2, 17
  %x3 = xor i64 %x2, %c
  store i64 %x3, i64* @state
  %r = ashr i64 %x3, 16
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %first = call i64 @random()
  %second = call i64 @random()
  %third = call i64 @random()
  %first_text = call i8* @ll_ltoa(i64 %first)
  call void @ll_puts(i8* %first_text)
  %second_text = call i8* @ll_ltoa(i64 %second)
  call void @ll_puts(i8* %second_text)
  %third_text = call i8* @ll_ltoa(i64 %third)
  call void @ll_puts(i8* %third_text)
  ret i64 0
}
