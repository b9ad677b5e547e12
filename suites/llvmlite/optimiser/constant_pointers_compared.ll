;---
; about = "comparisons of addresses and of null are not folded as if they were numbers"
; expect = "run"
; exit = 23
;---
@first = global i64 0
@second = global i64 0

define i64 @main(i64 %argc, i8** %argv) {
  %are_same = icmp eq i64* @first, @second
  br i1 %are_same, label %wrong, label %apart
apart:
  %is_null = icmp eq i64* @first, null
  br i1 %is_null, label %wrong, label %present
present:
  %nulls = icmp eq i64* null, null
  br i1 %nulls, label %right, label %wrong
right:
  ret i64 23
wrong:
  ret i64 1
}
