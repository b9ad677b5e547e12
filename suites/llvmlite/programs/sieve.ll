;---
; about = "the primes below 500 are counted in an array on the heap"
; expect = "run"
; exit = 95
;---
declare i64* @ll_malloc(i64, i64)

define void @strike([0 x i64]* %marks, i64 %multiple, i64 %prime) {
  %beyond = icmp sge i64 %multiple, 500
  br i1 %beyond, label %done, label %mark
mark:
  %p = getelementptr [0 x i64], [0 x i64]* %marks, i32 0, i64 %multiple
  store i64 1, i64* %p
  %next = add i64 %multiple, %prime
  call void @strike([0 x i64]* %marks, i64 %next, i64 %prime)
  ret void
done:
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %memory = call i64* @ll_malloc(i64 500, i64 8)
  %marks = bitcast i64* %memory to [0 x i64]*
  %pn = alloca i64
  %pcount = alloca i64
  store i64 2, i64* %pn
  store i64 0, i64* %pcount
  br label %loop
loop:
  %n = load i64, i64* %pn
  %count = load i64, i64* %pcount
  %within = icmp slt i64 %n, 500
  br i1 %within, label %look, label %done
look:
  %next = add i64 %n, 1
  store i64 %next, i64* %pn
  %p = getelementptr [0 x i64], [0 x i64]* %marks, i32 0, i64 %n
  %mark = load i64, i64* %p
  %is_prime = icmp eq i64 %mark, 0
  br i1 %is_prime, label %prime, label %loop
prime:
  %more = add i64 %count, 1
  store i64 %more, i64* %pcount
  %square = mul i64 %n, %n
  call void @strike([0 x i64]* %marks, i64 %square, i64 %n)
  br label %loop
done:
  ret i64 %count
}
