;---
; about = "main is given the number of arguments"
; expect = "run"
; args = ["a", "b", "c"]
; exit = 4
;---
define i64 @main(i64 %argc, i8** %argv) {
  ret i64 %argc
}
