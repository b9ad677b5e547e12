;---
; about = "constants reach into a loop, whose counter is no constant"
; expect = "run"
; stdout = "1\n3\n5\n7\n"
; exit = 8
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  %start = sub i64 3, 2
  %step = add i64 %start, %start
  store i64 %start, i64* %counter
  br label %loop
loop:
  %i = load i64, i64* %counter
  %limit = mul i64 %step, 4
  call void @show(i64 %i)
  %next = add i64 %i, %step
  store i64 %next, i64* %counter
  %again = icmp slt i64 %next, %limit
  br i1 %again, label %loop, label %done
done:
  ret i64 %limit
}
