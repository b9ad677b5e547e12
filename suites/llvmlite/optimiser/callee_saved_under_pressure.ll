;---
; about = "a function gives back the callee-saved registers that its allocator hands out"
; expect = "run"
; exit = 119
;---
declare i64 @ll_check_saved(i64 (i64, i64)*)

define i64 @busy(i64 %m, i64 %b) {
  %n = sub i64 %m, 18
  %v1 = add i64 %n, 1
  %v2 = add i64 %n, 2
  %v3 = add i64 %n, 3
  %v4 = add i64 %n, 4
  %v5 = add i64 %n, 5
  %v6 = add i64 %n, 6
  %v7 = add i64 %n, 7
  %v8 = add i64 %n, 8
  %v9 = add i64 %n, 9
  %v10 = add i64 %n, 10
  %v11 = add i64 %n, 11
  %v12 = add i64 %n, 12
  %v13 = add i64 %n, 13
  %v14 = add i64 %n, 14
  %s2 = add i64 %v1, %v2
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
  ret i64 %s14
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @ll_check_saved(i64 (i64, i64)* @busy)
  ret i64 %r
}
