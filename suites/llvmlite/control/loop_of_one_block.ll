;---
; about = "a block branches to itself"
; expect = "run"
; exit = 128
;---
@n = global i64 1

define i64 @main(i64 %argc, i8** %argv) {
  br label %again
again:
  %n = load i64, i64* @n
  %twice = add i64 %n, %n
  store i64 %twice, i64* @n
  %more = icmp slt i64 %twice, 100
  br i1 %more, label %again, label %done
done:
  ret i64 %twice
}
