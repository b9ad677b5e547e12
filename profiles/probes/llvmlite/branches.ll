;---
; about = "a global decides a branch"
; expect = "run"
; exit = 11
;---
@n = global i64 3

define i64 @main(i64 %argc, i8** %argv) {
  %n = load i64, i64* @n
  %c = icmp slt i64 %n, 5
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
