;---
; about = "null can be an argument on the stack"
; expect = "run"
; exit = 11
;---
define i64 @test(i64 %a, i64 %b, i64 %c, i64 %d, i64 %e, i64 %f, i64* %p) {
  %is_null = icmp eq i64* %p, null
  br i1 %is_null, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @test(i64 1, i64 2, i64 3, i64 4, i64 5, i64 6, i64* null)
  ret i64 %r
}
