;---
; about = "constants reach both arms of a branch, and the block where they meet"
; expect = "run"
; stdout = "5\n12\n"
; exit = 62
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define void @show(i64 %n) {
  %text = call i8* @ll_ltoa(i64 %n)
  call void @ll_puts(i8* %text)
  ret void
}

define i64 @choose(i64 %n) {
  %six = mul i64 2, 3
  %is_small = icmp slt i64 %n, %six
  br i1 %is_small, label %small, label %large
small:
  %five = sub i64 %six, 1
  call void @show(i64 %five)
  br label %join
large:
  %twelve = shl i64 %six, 1
  call void @show(i64 %twelve)
  br label %join
join:
  %square = mul i64 %six, %six
  %r = sub i64 %square, %n
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %first = call i64 @choose(i64 1)
  %second = call i64 @choose(i64 9)
  %r = add i64 %first, %second
  ret i64 %r
}
