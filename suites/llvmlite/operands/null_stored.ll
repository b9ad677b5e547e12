;---
; about = "null is stored over another pointer"
; expect = "run"
; exit = 11
;---
@g = global i64 5
@p = global i64* @g

define i64 @main(i64 %argc, i8** %argv) {
  store i64* null, i64** @p
  %p = load i64*, i64** @p
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
