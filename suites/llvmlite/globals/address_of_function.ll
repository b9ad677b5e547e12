;---
; about = "a global starts with the address of a function"
; expect = "run"
; exit = 11
;---
@f = global i64 (i64)* @same

define i64 @same(i64 %x) {
  ret i64 %x
}

define i64 @main(i64 %argc, i8** %argv) {
  %f = load i64 (i64)*, i64 (i64)** @f
  %c = icmp eq i64 (i64)* %f, @same
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
