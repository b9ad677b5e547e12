;---
; about = "no instruction gets two operands in memory, even when its values are spilled"
; expect = "run"
; exit = 63
;---
define i64 @main(i64 %argc, i8** %argv) {
  %n = add i64 %argc, 0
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
  %w1 = mul i64 %v1, %v14
  %w2 = xor i64 %v2, %v13
  %w3 = sub i64 %v3, %v12
  %w4 = mul i64 %v4, %v11
  %w5 = xor i64 %v5, %v10
  %w6 = sub i64 %v6, %v9
  %w7 = mul i64 %v7, %v8
  %w8 = xor i64 %v8, %v7
  %w9 = sub i64 %v9, %v6
  %w10 = mul i64 %v10, %v5
  %w11 = xor i64 %v11, %v4
  %w12 = sub i64 %v12, %v3
  %w13 = mul i64 %v13, %v2
  %w14 = xor i64 %v14, %v1
  %s2 = add i64 %w1, %w2
  %s3 = add i64 %s2, %w3
  %s4 = add i64 %s3, %w4
  %s5 = add i64 %s4, %w5
  %s6 = add i64 %s5, %w6
  %s7 = add i64 %s6, %w7
  %s8 = add i64 %s7, %w8
  %s9 = add i64 %s8, %w9
  %s10 = add i64 %s9, %w10
  %s11 = add i64 %s10, %w11
  %s12 = add i64 %s11, %w12
  %s13 = add i64 %s12, %w13
  %s14 = add i64 %s13, %w14
  ret i64 %s14
}
