;---
; about = "a global starts with null"
; expect = "run"
; exit = 11
;---
@p = global i64* null

define i64 @main(i64 %argc, i8** %argv) {
  %p = load i64*, i64** @p
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
