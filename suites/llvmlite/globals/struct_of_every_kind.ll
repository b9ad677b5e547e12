;---
; about = "a struct holds an integer, a pointer, an array and a struct"
; expect = "run"
; stdout = "2\n4\n6\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

%all = type { i64, i64*, [2 x i64], { i64, i64 } }
@g = global i64 2
@s = global %all { i64 1, i64* @g, [2 x i64] [ i64 3, i64 4 ], { i64, i64 } { i64 5, i64 6 } }

define i64 @main(i64 %argc, i8** %argv) {
  %p1 = getelementptr %all, %all* @s, i32 0, i32 1
  %q = load i64*, i64** %p1
  %pointed = load i64, i64* %q
  %p2 = getelementptr %all, %all* @s, i32 0, i32 2, i32 1
  %element = load i64, i64* %p2
  %p3 = getelementptr %all, %all* @s, i32 0, i32 3, i32 1
  %field = load i64, i64* %p3
  %pointed_text = call i8* @ll_ltoa(i64 %pointed)
  call void @ll_puts(i8* %pointed_text)
  %element_text = call i8* @ll_ltoa(i64 %element)
  call void @ll_puts(i8* %element_text)
  %field_text = call i8* @ll_ltoa(i64 %field)
  call void @ll_puts(i8* %field_text)
  ret i64 0
}
