;---
; about = "a global may have the name of a function, a dot and one of its labels"
; expect = "run"
; exit = 42
;---
@main.done = global i64 42

define i64 @main(i64 %argc, i8** %argv) {
  br label %done
done:
  %r = load i64, i64* @main.done
  ret i64 %r
}
