;---
; about = "the count of a shift may be a local, which goes in %cl"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = shl i64 21, %argc
  ret i64 %r
}
