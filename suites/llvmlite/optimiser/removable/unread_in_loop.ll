;---
; about = "a store to an unread slot can go from a loop, but not the counter's"
; expect = "run"
; exit = 4
;---
define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  %unread = alloca i64
  store i64 %argc, i64* %counter
  br label %loop
loop:
  %i = load i64, i64* %counter
  %next = add i64 %i, %argc
  store i64 %next, i64* %counter
  store i64 %next, i64* %unread
  %again = icmp slt i64 %next, 4
  br i1 %again, label %loop, label %done
done:
  %last = load i64, i64* %counter
  ret i64 %last
}
