;---
; about = "a call overwrites none of the locals of a large frame"
; expect = "run"
; exit = 20
;---
declare void @ll_clobber()

define i64 @main(i64 %argc, i8** %argv) {
  %v0 = add i64 %argc, 0
  %v1 = add i64 %v0, 1
  %v2 = add i64 %v1, 2
  %v3 = add i64 %v2, 3
  %v4 = add i64 %v3, 4
  %v5 = add i64 %v4, 5
  %v6 = add i64 %v5, 6
  %v7 = add i64 %v6, 7
  %v8 = add i64 %v7, 8
  %v9 = add i64 %v8, 9
  %v10 = add i64 %v9, 10
  %v11 = add i64 %v10, 11
  %v12 = add i64 %v11, 12
  %v13 = add i64 %v12, 13
  %v14 = add i64 %v13, 14
  %v15 = add i64 %v14, 15
  %v16 = add i64 %v15, 16
  %v17 = add i64 %v16, 17
  %v18 = add i64 %v17, 18
  %v19 = add i64 %v18, 19
  %v20 = add i64 %v19, 20
  %v21 = add i64 %v20, 21
  %v22 = add i64 %v21, 22
  %v23 = add i64 %v22, 23
  call void @ll_clobber()
  %s1 = add i64 %v0, %v1
  %s2 = add i64 %s1, %v2
  %s3 = add i64 %s2, %v3
  %s4 = add i64 %s3, %v4
  %s5 = add i64 %s4, %v5
  %s6 = add i64 %s5, %v6
  %s7 = add i64 %s6, %v7
  %s8 = add i64 %s7, %v8
  %s9 = add i64 %s8, %v9
  %s10 = add i64 %s9, %v10
  %s11 = add i64 %s10, %v11
  %s12 = add i64 %s11, %v12
  %s13 = add i64 %s12, %v13
  %s14 = add i64 %s13, %v14
  %s15 = add i64 %s14, %v15
  %s16 = add i64 %s15, %v16
  %s17 = add i64 %s16, %v17
  %s18 = add i64 %s17, %v18
  %s19 = add i64 %s18, %v19
  %s20 = add i64 %s19, %v20
  %s21 = add i64 %s20, %v21
  %s22 = add i64 %s21, %v22
  %s23 = add i64 %s22, %v23
  ret i64 %s23
}
