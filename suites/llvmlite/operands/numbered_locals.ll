;---
; about = "a local may have a number for its name"
; expect = "run"
; exit = 44
;---
define i64 @main(i64 %argc, i8** %argv) {
  %1 = add i64 20, 1
  %2 = add i64 %1, 2
  %3 = add i64 %1, %2
  ret i64 %3
}
