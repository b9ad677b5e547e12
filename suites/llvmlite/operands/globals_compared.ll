;---
; about = "two globals with one content have different addresses"
; expect = "run"
; exit = 22
;---
@a = global i64 7
@b = global i64 7

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64* @a, @b
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
