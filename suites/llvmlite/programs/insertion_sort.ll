;---
; about = "a global array with negative numbers is sorted in place"
; expect = "run"
; stdout = "-26\n-4\n5\n9\n9\n15\n31\n35\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

%numbers = type [8 x i64]
@data = global %numbers [ i64 31, i64 -4, i64 15, i64 9, i64 -26, i64 5, i64 35, i64 9 ]

define void @sink(%numbers* %a, i64 %i) {
  %at_start = icmp sle i64 %i, 0
  br i1 %at_start, label %done, label %compare
compare:
  %j = sub i64 %i, 1
  %p = getelementptr %numbers, %numbers* %a, i32 0, i64 %j
  %q = getelementptr %numbers, %numbers* %a, i32 0, i64 %i
  %left = load i64, i64* %p
  %right = load i64, i64* %q
  %ordered = icmp sle i64 %left, %right
  br i1 %ordered, label %done, label %swap
swap:
  store i64 %right, i64* %p
  store i64 %left, i64* %q
  call void @sink(%numbers* %a, i64 %j)
  br label %done
done:
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %pi = alloca i64
  store i64 1, i64* %pi
  br label %sort
sort:
  %i = load i64, i64* %pi
  call void @sink(%numbers* @data, i64 %i)
  %next = add i64 %i, 1
  store i64 %next, i64* %pi
  %more = icmp slt i64 %next, 8
  br i1 %more, label %sort, label %rewind
rewind:
  store i64 0, i64* %pi
  br label %print
print:
  %k = load i64, i64* %pi
  %p = getelementptr %numbers, %numbers* @data, i32 0, i64 %k
  %n = load i64, i64* %p
  %n_text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %n_text)
  %after = add i64 %k, 1
  store i64 %after, i64* %pi
  %finished = icmp sge i64 %after, 8
  br i1 %finished, label %end, label %print
end:
  ret i64 0
}
