;---
; about = "a declaration may go on in the next line"
; expect = "run"
; exit = 13
;---
declare i64* @ll_malloc(i64,
                        i64)

define i64 @main(i64 %argc, i8** %argv) {
  ret i64 13
}
