;---
; about = "a program can find the longest Collatz sequence that starts below 100"
; expect = "run"
; stdout = "119\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @length(i64 %n) {
  %is_one = icmp eq i64 %n, 1
  br i1 %is_one, label %one, label %more
one:
  ret i64 1
more:
  %bit = and i64 %n, 1
  %is_odd = icmp ne i64 %bit, 0
  br i1 %is_odd, label %odd, label %even
odd:
  %thrice = mul i64 %n, 3
  %up = add i64 %thrice, 1
  %after_up = call i64 @length(i64 %up)
  %via_up = add i64 %after_up, 1
  ret i64 %via_up
even:
  %half = lshr i64 %n, 1
  %after_half = call i64 @length(i64 %half)
  %via_half = add i64 %after_half, 1
  ret i64 %via_half
}

define i64 @main(i64 %argc, i8** %argv) {
  %pn = alloca i64
  %pbest = alloca i64
  store i64 1, i64* %pn
  store i64 0, i64* %pbest
  br label %loop
loop:
  %n = load i64, i64* %pn
  %best = load i64, i64* %pbest
  %within = icmp slt i64 %n, 100
  br i1 %within, label %try, label %done
try:
  %next = add i64 %n, 1
  store i64 %next, i64* %pn
  %length = call i64 @length(i64 %n)
  %longer = icmp sgt i64 %length, %best
  br i1 %longer, label %keep, label %loop
keep:
  store i64 %length, i64* %pbest
  br label %loop
done:
  %best_text = call i8* @ll_ltoa(i64 %best)
  call void @ll_puts(i8* %best_text)
  ret i64 0
}
