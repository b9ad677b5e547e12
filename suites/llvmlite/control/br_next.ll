;---
; about = "br goes to the next block"
; expect = "run"
; exit = 83
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %next
next:
  ret i64 83
}
