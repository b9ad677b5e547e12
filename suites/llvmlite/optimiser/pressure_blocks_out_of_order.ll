;---
; about = "values are used in a block that stands above the one that sets them"
; expect = "run"
; exit = 96
;---
define i64 @main(i64 %argc, i8** %argv) {
  br label %set
use:
  %doubled = mul i64 %first, 2
  %tripled = mul i64 %second, 3
  %sum = add i64 %doubled, %tripled
  %all = add i64 %sum, %first
  ret i64 %all
set:
  %first = add i64 %argc, 10
  %second = add i64 %argc, 20
  br label %use
}
