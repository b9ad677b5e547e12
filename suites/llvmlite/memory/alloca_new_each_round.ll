;---
; about = "an alloca in a loop gives a new slot each time"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %first = alloca i64
  %previous = alloca i64*
  store i64* %first, i64** %previous
  br label %loop
loop:
  %p = alloca i64
  %old = load i64*, i64** %previous
  store i64* %p, i64** %previous
  %is_first = icmp eq i64* %old, %first
  br i1 %is_first, label %loop, label %compare
compare:
  %c = icmp ne i64* %p, %old
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
