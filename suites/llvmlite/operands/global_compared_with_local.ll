;---
; about = "the second operand of icmp may be the address of a global"
; expect = "run"
; exit = 11
;---
@g = global i64 7
@p = global i64* @g

define i64 @main(i64 %argc, i8** %argv) {
  %p = load i64*, i64** @p
  %c = icmp eq i64* %p, @g
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
