;---
; about = "two 2 by 2 matrices are multiplied"
; expect = "run"
; stdout = "19\n-10\n-13\n50\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

%matrix = type [2 x [2 x i64]]
@a = global %matrix [ [2 x i64] [ i64 1, i64 -2 ], [2 x i64] [ i64 3, i64 4 ] ]
@b = global %matrix [ [2 x i64] [ i64 5, i64 6 ], [2 x i64] [ i64 -7, i64 8 ] ]

define i64 @term(i64 %row, i64 %k, i64 %column) {
  %pa = getelementptr %matrix, %matrix* @a, i32 0, i64 %row, i64 %k
  %pb = getelementptr %matrix, %matrix* @b, i32 0, i64 %k, i64 %column
  %a = load i64, i64* %pa
  %b = load i64, i64* %pb
  %r = mul i64 %a, %b
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %pcell = alloca i64
  store i64 0, i64* %pcell
  br label %loop
loop:
  %cell = load i64, i64* %pcell
  %row = lshr i64 %cell, 1
  %column = and i64 %cell, 1
  %first = call i64 @term(i64 %row, i64 0, i64 %column)
  %second = call i64 @term(i64 %row, i64 1, i64 %column)
  %entry_value = add i64 %first, %second
  %entry_value_text = call i8* @ll_ltoa(i64 %entry_value)
  call void @ll_puts(i8* %entry_value_text)
  %next = add i64 %cell, 1
  store i64 %next, i64* %pcell
  %more = icmp slt i64 %next, 4
  br i1 %more, label %loop, label %done
done:
  ret i64 0
}
