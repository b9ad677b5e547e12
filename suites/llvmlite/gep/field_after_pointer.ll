;---
; about = "a field lies after a pointer, whatever that points to"
; expect = "run"
; exit = 55
;---
@s = global { [9 x i64]*, i8*, i64 } { [9 x i64]* null, i8* null, i64 55 }

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr { [9 x i64]*, i8*, i64 }, { [9 x i64]*, i8*, i64 }* @s, i32 0, i32 2
  %r = load i64, i64* %p
  ret i64 %r
}
