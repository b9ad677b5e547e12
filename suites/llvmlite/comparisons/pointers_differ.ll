;---
; about = "icmp compares pointers, and not what they point to"
; expect = "run"
; exit = 11
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p = alloca i64
  %q = alloca i64
  store i64 4, i64* %p
  store i64 4, i64* %q
  %c = icmp ne i64* %p, %q
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
