;---
; about = "ret void goes back to the caller"
; expect = "run"
; exit = 79
;---
define void @nothing() {
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @nothing()
  ret i64 79
}
