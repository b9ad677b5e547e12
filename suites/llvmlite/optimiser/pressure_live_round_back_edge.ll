;---
; about = "a value's last use in the text is in a loop, so it stays live to the loop's end"
; expect = "run"
; exit = 35
;---
define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  store i64 0, i64* %counter
  %step = add i64 %argc, 6
  %limit = mul i64 %argc, 30
  br label %loop
loop:
  %i = load i64, i64* %counter
  %is_done = icmp sge i64 %i, %limit
  br i1 %is_done, label %done, label %body
body:
  %next = add i64 %i, %step
  %a = mul i64 %next, 2
  %b = mul i64 %next, 3
  %c = sub i64 %b, %a
  store i64 %c, i64* %counter
  br label %loop
done:
  ret i64 %i
}
