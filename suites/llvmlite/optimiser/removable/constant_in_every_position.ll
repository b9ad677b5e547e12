;---
; about = "a constant is put into an index, a store, an argument, a branch and a return"
; expect = "run"
; stdout = "30\n2\n2\n"
; exit = 2
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

@row = global [3 x i64] [ i64 10, i64 20, i64 30 ]

define i64 @main(i64 %argc, i8** %argv) {
  %two = add i64 1, 1
  %is_two = icmp eq i64 %two, 2
  %place = getelementptr [3 x i64], [3 x i64]* @row, i32 0, i64 %two
  %old = load i64, i64* %place
  store i64 %two, i64* %place
  %new = load i64, i64* %place
  call void @show(i64 %old)
  call void @show(i64 %new)
  call void @show(i64 %two)
  br i1 %is_two, label %yes, label %no
yes:
  ret i64 %two
no:
  ret i64 0
}
