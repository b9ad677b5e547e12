;---
; about = "and works on all 64 bits, and on negative numbers"
; expect = "run"
; stdout = "75866302316544\n77\n-4352\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

@a1 = global i64 81985529216486895
@b1 = global i64 280375465082880
@a2 = global i64 -1
@b2 = global i64 77
@a3 = global i64 -256
@b3 = global i64 -4097

define i64 @main(i64 %argc, i8** %argv) {
  %a1 = load i64, i64* @a1
  %b1 = load i64, i64* @b1
  %r1 = and i64 %a1, %b1
  %r1_text = call i8* @ll_ltoa(i64 %r1)
  call void @ll_puts(i8* %r1_text)
  %a2 = load i64, i64* @a2
  %b2 = load i64, i64* @b2
  %r2 = and i64 %a2, %b2
  %r2_text = call i8* @ll_ltoa(i64 %r2)
  call void @ll_puts(i8* %r2_text)
  %a3 = load i64, i64* @a3
  %b3 = load i64, i64* @b3
  %r3 = and i64 %a3, %b3
  %r3_text = call i8* @ll_ltoa(i64 %r3)
  call void @ll_puts(i8* %r3_text)
  ret i64 0
}
