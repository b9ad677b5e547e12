;---
; about = "the base of getelementptr may be a parameter"
; expect = "run"
; exit = 53
;---
@pair = global { i64, i64 } { i64 1, i64 53 }

define i64 @second({ i64, i64 }* %pair) {
  %p = getelementptr { i64, i64 }, { i64, i64 }* %pair, i32 0, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %r = call i64 @second({ i64, i64 }* @pair)
  ret i64 %r
}
