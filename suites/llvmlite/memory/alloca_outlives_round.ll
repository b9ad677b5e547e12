;---
; about = "an alloca in a loop gives a new slot each time"
; expect = "run"
; exit = 40
;---
define i64 @main(i64 %argc, i8** %argv) {
  %count = alloca i64
  %kept = alloca i64*
  store i64 40, i64* %count
  br label %loop
loop:
  %n = load i64, i64* %count
  store i64 41, i64* %count
  %p = alloca i64
  store i64 %n, i64* %p
  %is_first = icmp eq i64 %n, 40
  br i1 %is_first, label %keep, label %done
keep:
  store i64* %p, i64** %kept
  br label %loop
done:
  %old = load i64*, i64** %kept
  %r = load i64, i64* %old
  ret i64 %r
}
