;---
; about = "the address of a global is not null"
; expect = "run"
; exit = 11
;---
@g = global i64 0

define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp ne i64* @g, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
