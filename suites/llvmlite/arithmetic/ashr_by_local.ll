;---
; about = "the count of a shift may be a local, which goes in %cl"
; expect = "run"
; exit = 45
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = ashr i64 90, %argc
  ret i64 %r
}
