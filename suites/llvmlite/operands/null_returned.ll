;---
; about = "null can be returned"
; expect = "run"
; exit = 11
;---
define i64* @nothing() {
  ret i64* null
}

define i64 @main(i64 %argc, i8** %argv) {
  %p = call i64* @nothing()
  %c = icmp eq i64* %p, null
  br i1 %c, label %yes, label %no
yes:
  ret i64 11
no:
  ret i64 22
}
