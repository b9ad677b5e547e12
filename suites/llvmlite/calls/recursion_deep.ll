;---
; about = "calls nest 10,000 deep"
; expect = "run"
; stdout = "10000\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @depth(i64 %n) {
  %done = icmp eq i64 %n, 0
  br i1 %done, label %base, label %step
base:
  ret i64 0
step:
  %less = sub i64 %n, 1
  %below = call i64 @depth(i64 %less)
  %r = add i64 %below, 1
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @depth(i64 10000)
  %r_text = call i8* @ll_ltoa(i64 %r)
  call void @ll_puts(i8* %r_text)
  ret i64 0
}
