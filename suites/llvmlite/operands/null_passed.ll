;---
; about = "null can be an argument"
; expect = "run"
; exit = 11
;---
define i64 @test(i64* %p) {
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @test(i64* null)
  ret i64 %r
}
