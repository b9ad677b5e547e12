;---
; about = "shl works on all 64 bits, and on negative numbers"
; expect = "run"
; stdout = "1099511627776\n-48\n7\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 1
@a2 = global i64 -3
@a3 = global i64 7

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %r1 = shl i64 %a1, 40
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %r2 = shl i64 %a2, 4
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %r3 = shl i64 %a3, 0
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  ret i64 0
}
