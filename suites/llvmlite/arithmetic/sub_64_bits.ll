;---
; about = "sub works on all 64 bits, and on negative numbers"
; expect = "run"
; stdout = "4294967295\n-7\n1000000007\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 4294967296
@b1 = global i64 1
@a2 = global i64 3
@b2 = global i64 10
@a3 = global i64 -5000000000
@b3 = global i64 -6000000007

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %b1 = load i64, i64* @b1
  %r1 = sub i64 %a1, %b1
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %b2 = load i64, i64* @b2
  %r2 = sub i64 %a2, %b2
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %b3 = load i64, i64* @b3
  %r3 = sub i64 %a3, %b3
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  ret i64 0
}
