;---
; about = "br skips a block that nothing reaches"
; expect = "run"
; exit = 84
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %last
skipped:
  ret i64 1
last:
  ret i64 84
}
