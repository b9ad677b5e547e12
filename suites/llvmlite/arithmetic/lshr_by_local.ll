;---
; about = "the count of a shift may be a local, which goes in %cl"
; expect = "run"
; exit = 43
;---
define i64 @main(i64 %argc, i8** %argv) {
  %r = lshr i64 86, %argc
  ret i64 %r
}
