;---
; about = "two functions have different addresses"
; expect = "run"
; exit = 11
;---
define i64 @one(i64 %x) {
  ret i64 1
}

define i64 @two(i64 %x) {
  ret i64 2
}

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp ne i64 (i64)* @one, @two
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
