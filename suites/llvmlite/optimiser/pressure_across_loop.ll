;---
; about = "twelve values outlive a loop that makes calls and never uses them"
; expect = "run"
; stdout = "0\n1\n4\n2657113\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  %counter = alloca i64
  store i64 0, i64* %counter
  %v1 = add i64 %argc, 1
  %v2 = add i64 %argc, 4
  %v3 = add i64 %argc, 9
  %v4 = add i64 %argc, 16
  %v5 = add i64 %argc, 25
  %v6 = add i64 %argc, 36
  %v7 = add i64 %argc, 49
  %v8 = add i64 %argc, 64
  %v9 = add i64 %argc, 81
  %v10 = add i64 %argc, 100
  %v11 = add i64 %argc, 121
  %v12 = add i64 %argc, 144
  br label %loop
loop:
  %i = load i64, i64* %counter
  %square = mul i64 %i, %i
  call void @show(i64 %square)
  %next = add i64 %i, 1
  store i64 %next, i64* %counter
  %again = icmp slt i64 %next, 3
  br i1 %again, label %loop, label %done
done:
  %m1 = mul i64 %next, 3
  %s1 = add i64 %m1, %v1
  %m2 = mul i64 %s1, 3
  %s2 = add i64 %m2, %v2
  %m3 = mul i64 %s2, 3
  %s3 = add i64 %m3, %v3
  %m4 = mul i64 %s3, 3
  %s4 = add i64 %m4, %v4
  %m5 = mul i64 %s4, 3
  %s5 = add i64 %m5, %v5
  %m6 = mul i64 %s5, 3
  %s6 = add i64 %m6, %v6
  %m7 = mul i64 %s6, 3
  %s7 = add i64 %m7, %v7
  %m8 = mul i64 %s7, 3
  %s8 = add i64 %m8, %v8
  %m9 = mul i64 %s8, 3
  %s9 = add i64 %m9, %v9
  %m10 = mul i64 %s9, 3
  %s10 = add i64 %m10, %v10
  %m11 = mul i64 %s10, 3
  %s11 = add i64 %m11, %v11
  %m12 = mul i64 %s11, 3
  %s12 = add i64 %m12, %v12
  call void @show(i64 %s12)
  ret i64 0
}
