;---
; about = "ret gives a literal"
; expect = "run"
; exit = 77
;---
define i64 @main(i64 %argc, i8** %argv) {
  ret i64 77
}
