;---
; about = "the caller frees the arguments that it has pushed, and no more"
; expect = "run"
; stdout = "0\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare i64 @ll_stack_growth(i64)

define i64 @first(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h, i64 %i, i64 %j) {
  ret i64 %a
}

define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  store i64 0, i64* %counter
  br label %loop
loop:
  %round = load i64, i64* %counter
  %growth = call i64 @ll_stack_growth(i64 %round)
  %one = call i64 @first(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8, i64 9, i64 10)
  %next = add i64 %round, %one
  store i64 %next, i64* %counter
  %more = icmp slt i64 %round, 2
  br i1 %more, label %loop, label %done
done:
  %growth_text = call i8* @ll_ltoa(i64 %growth)
  call void @ll_puts(i8* %growth_text)
  ret i64 0
}
