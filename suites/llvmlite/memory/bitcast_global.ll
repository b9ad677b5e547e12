;---
; about = "bitcast takes the address of a global"
; expect = "run"
; exit = 45
;---
@pair = global { i64, i64 } { i64 45, i64 2 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = bitcast { i64, i64 }* @pair to i64*
  %r = load i64, i64* %p
  ret i64 %r
}
