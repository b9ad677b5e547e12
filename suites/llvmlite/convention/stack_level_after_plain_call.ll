;---
; about = "a call with no arguments on the stack leaves the stack as it was"
; expect = "run"
; stdout = "0\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare i64 @ll_stack_growth(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  store i64 0, i64* %counter
  br label %loop
loop:
  %round = load i64, i64* %counter
  %growth = call i64 @ll_stack_growth(i64 %round)
  %next = add i64 %round, 1
  store i64 %next, i64* %counter
  %more = icmp slt i64 %round, 2
  br i1 %more, label %loop, label %done
done:
  %growth_text = call i8* @ll_ltoa(i64 %growth)
  call void @ll_puts(i8* %growth_text)
  ret i64 0
}
