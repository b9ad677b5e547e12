;---
; about = "the base of getelementptr may be a loaded pointer, or the result of another"
; expect = "run"
; exit = 76
;---
@pair = global { i64, i64 } { i64 1, i64 76 }
@link = global { i64, i64 }* @pair

define i64 @main(i64 %argc, i8** %argv) {
  %base = load { i64, i64 }*, { i64, i64 }** @link
  %first = getelementptr { i64, i64 }, { i64, i64 }* %base, i32 0, i32 0
  %second = getelementptr i64, i64* %first, i32 1
  %r = load i64, i64* %second
  ret i64 %r
}
