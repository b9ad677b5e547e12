;---
; about = "the result of icmp is exactly 0 or 1, whatever its register or slot held before"
; expect = "run"
; exit = 11
;---
declare void @ll_clobber()

define i64 @test(i64 %a) {
  %c = icmp eq i64 %a, 5
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @ll_clobber()
  %r = call i64 @test(i64 5)
  ret i64 %r
}
