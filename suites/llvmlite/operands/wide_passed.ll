;---
; about = "a literal of more than 32 bits can be an argument"
; expect = "run"
; stdout = "4611686018427387903\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @main(i64 %argc, i8** %argv) {
  %text = call i8* @ll_ltoa(i64 4611686018427387903)
  call void @ll_puts(i8* %text)
  ret i64 0
}
