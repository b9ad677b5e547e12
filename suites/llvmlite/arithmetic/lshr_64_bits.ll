;---
; about = "lshr shifts zeros into all 64 bits"
; expect = "run"
; stdout = "15\n1193046\n9223372036854775800\n9\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 -1
@a2 = global i64 81985529216486895
@a3 = global i64 -16
@a4 = global i64 9

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %r1 = lshr i64 %a1, 60
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %r2 = lshr i64 %a2, 36
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %r3 = lshr i64 %a3, 1
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  %a4 = load i64, i64* @a4
  %r4 = lshr i64 %a4, 0
  %r4_text = call i8* @ll_ltoa(i64 %r4)
  call void @ll_puts(i8* %r4_text)
  ret i64 0
}
