;---
; about = "the locals of different blocks have different slots"
; expect = "run"
; exit = 87
;---
define i64 @main(i64 %argc, i8** %argv) {
  %a = add i64 50, 0
  br label %second
second:
  %b = add i64 30, 0
  br label %third
third:
  %c = add i64 7, 0
  %ab = add i64 %a, %b
  %r = add i64 %ab, %c
  ret i64 %r
}
