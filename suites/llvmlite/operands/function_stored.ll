;---
; about = "the address of a function can be stored"
; expect = "run"
; exit = 11
;---
define i64 @same(i64 %x) {
  ret i64 %x
}

define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64 (i64)*
  store i64 (i64)* @same, i64 (i64)** %slot
  %f = load i64 (i64)*, i64 (i64)** %slot
  %c = icmp eq i64 (i64)* %f, @same
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
