;---
; about = "freeing the arguments of a call does not free part of the frame"
; expect = "run"
; exit = 123
;---
declare void @ll_clobber()

define void @take(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64 %g, i64 %h, i64 %i) {
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @take(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8, i64 9)
  call void @take(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64 7, i64 8, i64 9)
  %r = add i64 %argc, 122
  call void @ll_clobber()
  ret i64 %r
}
