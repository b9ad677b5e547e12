;---
; about = "Euclid's algorithm runs with its variables in slots"
; expect = "run"
; stdout = "21\n1575\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

define i64 @gcd(i64 %first, i64 %second) {
  %pa = alloca i64
  %pb = alloca i64
  store i64 %first, i64* %pa
  store i64 %second, i64* %pb
  br label %test
test:
  %a = load i64, i64* %pa
  %b = load i64, i64* %pb
  %same = icmp eq i64 %a, %b
  br i1 %same, label %done, label %differ
differ:
  %larger = icmp sgt i64 %a, %b
  br i1 %larger, label %reduce_a, label %reduce_b
reduce_a:
  %new_a = sub i64 %a, %b
  store i64 %new_a, i64* %pa
  br label %test
reduce_b:
  %new_b = sub i64 %b, %a
  store i64 %new_b, i64* %pb
  br label %test
done:
  ret i64 %a
}

define i64 @main(i64 %argc, i8** %argv) {
  %small = call i64 @gcd(i64 1071, i64 462)
  %large = call i64 @gcd(i64 600851475, i64 104729625)
  %small_text = call i8* @ll_ltoa(i64 %small)
  call void @ll_puts(i8* %small_text)
  %large_text = call i8* @ll_ltoa(i64 %large)
  call void @ll_puts(i8* %large_text)
  ret i64 0
}
