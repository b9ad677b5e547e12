;---
; about = "a recursive function passes eight values on, each one place along"
; expect = "run"
; stdout = "9698\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @recur(i64 %n, i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h) {
  %finished = icmp eq i64 %n, 0
  br i1 %finished, label %done, label %step
done:
  ret i64 %h
step:
  %less = sub i64 %n, 1
  %twice = add i64 %g, %g
  %new = sub i64 %twice, %a
  %rest = call i64 @recur(i64 %less, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h, i64 %new)
  %r = add i64 %rest, %g
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @recur(i64 20, i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
