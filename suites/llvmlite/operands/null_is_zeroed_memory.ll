;---
; about = "null is the pointer whose bits are all 0"
; expect = "run"
; exit = 11
;---
declare i64* @ll_malloc(i64, i64)

define i64 @main(i64 %argc, i8** %argv) {
  %memory = call i64* @ll_malloc(i64 1, i64 8)
  %cell = bitcast i64* %memory to i64**
  %p = load i64*, i64** %cell
  %c = icmp eq i64* null, %p
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
