;---
; about = "two ways to one address give equal pointers"
; expect = "run"
; exit = 11
;---
@pair = global { i64, i64 } { i64 1, i64 2 }

define i64 @main(i64 %argc, i8** %argv) {
  %first = getelementptr { i64, i64 }, { i64, i64 }* @pair, i32 0, i32 0
  %whole = bitcast { i64, i64 }* @pair to i64*
  %c = icmp eq i64* %first, %whole
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
