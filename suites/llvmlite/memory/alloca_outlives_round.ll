;---
; about = "a slot from an earlier round of a loop keeps its value"
; expect = "run"
; exit = 40
;---
@count = global i64 0
@kept = global i64* null

define i64 @main(i64 %argc, i8** %argv) {
  br label %loop
loop:
  %n = load i64, i64* @count
  %next = add i64 %n, 1
  store i64 %next, i64* @count
  %p = alloca i64
  %value = add i64 %n, 40
  store i64 %value, i64* %p
  %is_first = icmp eq i64 %n, 0
  br i1 %is_first, label %keep, label %done
keep:
  store i64* %p, i64** @kept
  br label %loop
done:
  %old = load i64*, i64** @kept
  %r = load i64, i64* %old
  ret i64 %r
}
