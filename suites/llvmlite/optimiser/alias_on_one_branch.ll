;---
; about = "a slot whose address escapes on one branch may be aliased where the branches meet"
; expect = "run"
; stdout = "16\n2\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @choose(i1 %escapes) {
  %slot = alloca i64
  %other = alloca i64
  %holder = alloca i64*
  store i64 1, i64* %slot
  store i64 2, i64* %other
  store i64* %other, i64** %holder
  br i1 %escapes, label %escape, label %stay
escape:
  store i64* %slot, i64** %holder
  br label %join
stay:
  br label %join
join:
  store i64 16, i64* %slot
  %place = load i64*, i64** %holder
  %r = load i64, i64* %place
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %escaped = call i64 @choose(i1 1)
  call void @show(i64 %escaped)
  %stayed = call i64 @choose(i1 0)
  call void @show(i64 %stayed)
  ret i64 0
}
