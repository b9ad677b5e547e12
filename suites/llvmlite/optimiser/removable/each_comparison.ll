;---
; about = "each comparison of constants is folded rightly, whether they are less, equal or greater"
; expect = "run"
; stdout = "0\n1\n0\n1\n0\n1\n1\n0\n0\n1\n1\n0\n0\n0\n1\n0\n1\n1\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @bit(i1 %flag) {
  br i1 %flag, label %yes, label %no
yes:
  ret i64 1
no:
  ret i64 0
}

define void @row(i1 %less, i1 %equal, i1 %greater) {
  %l = call i64 @bit(i1 %less)
  call void @show(i64 %l)
  %e = call i64 @bit(i1 %equal)
  call void @show(i64 %e)
  %g = call i64 @bit(i1 %greater)
  call void @show(i64 %g)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %eq_less = icmp eq i64 -1, 1
  %eq_equal = icmp eq i64 1, 1
  %eq_greater = icmp eq i64 1, -1
  call void @row(i1 %eq_less, i1 %eq_equal, i1 %eq_greater)
  %ne_less = icmp ne i64 -1, 1
  %ne_equal = icmp ne i64 1, 1
  %ne_greater = icmp ne i64 1, -1
  call void @row(i1 %ne_less, i1 %ne_equal, i1 %ne_greater)
  %slt_less = icmp slt i64 -1, 1
  %slt_equal = icmp slt i64 1, 1
  %slt_greater = icmp slt i64 1, -1
  call void @row(i1 %slt_less, i1 %slt_equal, i1 %slt_greater)
  %sle_less = icmp sle i64 -1, 1
  %sle_equal = icmp sle i64 1, 1
  %sle_greater = icmp sle i64 1, -1
  call void @row(i1 %sle_less, i1 %sle_equal, i1 %sle_greater)
  %sgt_less = icmp sgt i64 -1, 1
  %sgt_equal = icmp sgt i64 1, 1
  %sgt_greater = icmp sgt i64 1, -1
  call void @row(i1 %sgt_less, i1 %sgt_equal, i1 %sgt_greater)
  %sge_less = icmp sge i64 -1, 1
  %sge_equal = icmp sge i64 1, 1
  %sge_greater = icmp sge i64 1, -1
  call void @row(i1 %sge_less, i1 %sge_equal, i1 %sge_greater)
  ret i64 0
}
