;---
; about = "the literals 0 and 1 are passed as i1"
; expect = "run"
; exit = 11
;---
define i64 @choose(i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}

define i64 @main(i64 %argc, i8** %argv) {
  %yes = call i64 @choose(i1 1)
  %no = call i64 @choose(i1 0)
  %r = sub i64 %no, %yes
  ret i64 %r
}
