;---
; about = "an offset may be larger than 16 bits"
; expect = "run"
; exit = 64
;---
declare i64* @ll_malloc(i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %memory = call i64* @ll_malloc(i64 20000, i64 8)
  %far = getelementptr i64, i64* %memory, i32 19999
  store i64 64, i64* %far
  %a = bitcast i64* %memory to [200 x [100 x i64]]*
  %p = getelementptr [200 x [100 x i64]], [200 x [100 x i64]]* %a, i32 0, i32 199, i32 99
  %r = load i64, i64* %p
  ret i64 %r
}
