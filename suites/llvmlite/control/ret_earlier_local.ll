;---
; about = "ret gives the local that it names, not the last one computed"
; expect = "run"
; exit = 78
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 70, 8
  %b = add i64 1, 2
  ret i64 %a
}
