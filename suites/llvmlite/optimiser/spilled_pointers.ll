;---
; about = "no instruction gets two operands in memory, even when its values are spilled"
; expect = "run"
; exit = 14
;---
define i64 @main(i64 %argc, i8** %argv) {
  %p1 = alloca i64
  %p2 = alloca i64
  %p3 = alloca i64
  %p4 = alloca i64
  %p5 = alloca i64
  %p6 = alloca i64
  %p7 = alloca i64
  %p8 = alloca i64
  %p9 = alloca i64
  %p10 = alloca i64
  %p11 = alloca i64
  %p12 = alloca i64
  %p13 = alloca i64
  %p14 = alloca i64
  %q1 = bitcast i64* %p1 to i64*
  %q2 = bitcast i64* %p2 to i64*
  %q3 = bitcast i64* %p3 to i64*
  %q4 = bitcast i64* %p4 to i64*
  %q5 = bitcast i64* %p5 to i64*
  %q6 = bitcast i64* %p6 to i64*
  %q7 = bitcast i64* %p7 to i64*
  %q8 = bitcast i64* %p8 to i64*
  %q9 = bitcast i64* %p9 to i64*
  %q10 = bitcast i64* %p10 to i64*
  %q11 = bitcast i64* %p11 to i64*
  %q12 = bitcast i64* %p12 to i64*
  %q13 = bitcast i64* %p13 to i64*
  %q14 = bitcast i64* %p14 to i64*
  store i64 %argc, i64* %q1
  store i64 %argc, i64* %q2
  store i64 %argc, i64* %q3
  store i64 %argc, i64* %q4
  store i64 %argc, i64* %q5
  store i64 %argc, i64* %q6
  store i64 %argc, i64* %q7
  store i64 %argc, i64* %q8
  store i64 %argc, i64* %q9
  store i64 %argc, i64* %q10
  store i64 %argc, i64* %q11
  store i64 %argc, i64* %q12
  store i64 %argc, i64* %q13
  store i64 %argc, i64* %q14
  %v1 = load i64, i64* %p1
  %v2 = load i64, i64* %p2
  %v3 = load i64, i64* %p3
  %v4 = load i64, i64* %p4
  %v5 = load i64, i64* %p5
  %v6 = load i64, i64* %p6
  %v7 = load i64, i64* %p7
  %v8 = load i64, i64* %p8
  %v9 = load i64, i64* %p9
  %v10 = load i64, i64* %p10
  %v11 = load i64, i64* %p11
  %v12 = load i64, i64* %p12
  %v13 = load i64, i64* %p13
  %v14 = load i64, i64* %p14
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
