;---
; about = "the only load of a store stands above it, round a loop"
; expect = "run"
; exit = 27
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 1, i64* %slot
  br label %test
test:
  %n = load i64, i64* %slot
  %is_large = icmp sgt i64 %n, 20
  br i1 %is_large, label %done, label %grow
done:
  ret i64 %n
grow:
  %larger = mul i64 %n, 3
  br label %keep
keep:
  store i64 %larger, i64* %slot
  br label %test
}
