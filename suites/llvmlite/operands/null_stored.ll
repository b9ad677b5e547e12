;---
; about = "null can be stored"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %other = alloca i64
  %slot = alloca i64*
  store i64* %other, i64** %slot
  store i64* null, i64** %slot
  %p = load i64*, i64** %slot
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
