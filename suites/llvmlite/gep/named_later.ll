;---
; about = "a type may use a name that is defined after it"
; expect = "run"
; exit = 72
;---
%outer = type { %inner, i64 }
%inner = type { i64, i64 }
@s = global %outer { %inner { i64 1, i64 2 }, i64 72 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr %outer, %outer* @s, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
