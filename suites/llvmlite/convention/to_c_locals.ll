;---
; about = "six locals are passed to C, and none overwrites another's register"
; expect = "run"
; stdout = "11 21 31 41 51 61\n"
; exit = 0
;---
declare void @ll_show6(i64, i64, i64, i64, i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 %argc, 10
  %b = add i64 %argc, 20
  %c = add i64 %argc, 30
  %d = add i64 %argc, 40
  %e = add i64 %argc, 50
  %f = add i64 %argc, 60
  call void @ll_show6(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f)
  ret i64 0
}
