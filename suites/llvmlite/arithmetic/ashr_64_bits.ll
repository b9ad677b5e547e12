;---
; about = "ashr shifts copies of the sign into all 64 bits"
; expect = "run"
; stdout = "-8\n1193046\n-1\n-4\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 -64
@a2 = global i64 81985529216486895
@a3 = global i64 -5
@a4 = global i64 -7

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %r1 = ashr i64 %a1, 3
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %r2 = ashr i64 %a2, 36
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %r3 = ashr i64 %a3, 63
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  %a4 = load i64, i64* @a4
  %r4 = ashr i64 %a4, 1
  %r4_text = call i8* @ll_ltoa(i64 %r4)
  call void @ll_puts(i8* %r4_text)
  ret i64 0
}
