;---
; about = "every index of a long getelementptr moves the address"
; expect = "run"
; exit = 65
;---
declare i64* @ll_malloc(i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %memory = call i64* @ll_malloc(i64 14, i64 8)
  %last = getelementptr i64, i64* %memory, i32 13
  store i64 65, i64* %last
  %s = bitcast i64* %memory to { i64, [2 x { i64, [2 x i64] }] }*
  %p = getelementptr { i64, [2 x { i64, [2 x i64] }] }, { i64, [2 x { i64, [2 x i64] }] }* %s, i32 1, i32 1, i32 1, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
