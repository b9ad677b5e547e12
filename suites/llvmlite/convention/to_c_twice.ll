;---
; about = "a callee may overwrite its arguments on the stack, so they are passed again"
; expect = "run"
; stdout = "1 2 3 4 5 6 7\n1 2 3 4 5 6 7\n"
; exit = 7
;---
declare void @ll_show7(i64, i64, i64, i64, i64, i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 %argc, 6
  call void @ll_show7(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 %n)
  call void @ll_show7(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 %n)
  ret i64 %n
}
