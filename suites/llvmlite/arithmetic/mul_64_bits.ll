;---
; about = "mul works on all 64 bits, and on negative numbers"
; expect = "run"
; stdout = "30000000000\n-42\n15000003000000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 100000
@b1 = global i64 300000
@a2 = global i64 -7
@b2 = global i64 6
@a3 = global i64 -3000000
@b3 = global i64 -5000001

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %b1 = load i64, i64* @b1
  %r1 = mul i64 %a1, %b1
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %b2 = load i64, i64* @b2
  %r2 = mul i64 %a2, %b2
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %b3 = load i64, i64* @b3
  %r3 = mul i64 %a3, %b3
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  ret i64 0
}
