;---
; about = "memory from ll_malloc is stored to and loaded from"
; expect = "run"
; exit = 41
;---
declare i64* @ll_malloc(i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %p = call i64* @ll_malloc(i64 1, i64 8)
  store i64 41, i64* %p
  %r = load i64, i64* %p
  ret i64 %r
}
