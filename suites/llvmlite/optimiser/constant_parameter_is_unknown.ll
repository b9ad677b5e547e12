;---
; about = "a parameter, a load and a call's result are no constants, though each is given one"
; expect = "run"
; exit = 70
;---
@seven = global i64 7

define i64 @bump(i64 %n) {
  %old = load i64, i64* @seven
  %new = add i64 %old, %n
  store i64 %new, i64* @seven
  ret i64 %new
}

define i64 @main(i64 %argc, i8** %argv) {
  %first = call i64 @bump(i64 1)
  %second = call i64 @bump(i64 2)
  %scaled = mul i64 10, %first
  %r = sub i64 %scaled, %second
  ret i64 %r
}
