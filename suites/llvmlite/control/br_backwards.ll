;---
; about = "blocks run in the order of their branches, not of the text"
; expect = "run"
; exit = 85
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %first
third:
  ret i64 85
second:
  br label %third
first:
  br label %second
}
