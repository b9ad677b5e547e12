;---
; about = "the last line may be a comment"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  ret i64 42
}

; the end
