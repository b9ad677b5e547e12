;---
; about = "a local is used in a block that is written before the one that sets it"
; expect = "run"
; exit = 86
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %set
use:
  %r = add i64 %n, 6
  ret i64 %r
set:
  %n = add i64 80, 0
  br label %use
}
