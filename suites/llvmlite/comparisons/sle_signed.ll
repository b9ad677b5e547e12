;---
; about = "icmp sle compares two locals as signed numbers"
; expect = "run"
; stdout = "1\n1\n0\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @test(i64 %a, i64 %b) {
  %c = icmp sle i64 %a, %b
  br i1 %c, label %yes, label %no
yes:
  ret i64 1
no:
  ret i64 0
}

define i64 @main(i64 %argc, i8** %argv) {
  %below = call i64 @test(i64 -1, i64 1)
  %same = call i64 @test(i64 -4, i64 -4)
  %above = call i64 @test(i64 2, i64 -3)
  %below_text = call i8* @ll_ltoa(i64 %below)
  call void @ll_puts(i8* %below_text)
  %same_text = call i8* @ll_ltoa(i64 %same)
  call void @ll_puts(i8* %same_text)
  %above_text = call i8* @ll_ltoa(i64 %above)
  call void @ll_puts(i8* %above_text)
  ret i64 0
}
