;---
; about = "a load from null may stand in a block that does not run"
; expect = "run"
; exit = 42
;---
define i64 @main(i64 %argc, i8** %argv) {
  %c = icmp eq i64 %argc, 0
  br i1 %c, label %never, label %done
never:
  %n = load i64, i64* null
  ret i64 %n
done:
  ret i64 42
}
