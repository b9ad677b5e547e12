;---
; about = "a store and a sum are needed only by the second target of a branch"
; expect = "run"
; exit = 23
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 21, i64* %slot
  %sum = add i64 %argc, 1
  %is_many = icmp sgt i64 %argc, 5
  br i1 %is_many, label %many, label %few
many:
  ret i64 0
few:
  %value = load i64, i64* %slot
  %r = add i64 %value, %sum
  ret i64 %r
}
