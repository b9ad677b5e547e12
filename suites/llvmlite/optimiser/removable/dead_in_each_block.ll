;---
; about = "unused results can go from every block, and not only from the first"
; expect = "run"
; exit = 1
;---
define i64 @main(i64 %argc, i8** %argv) {
  %few = icmp slt i64 %argc, 5
  br i1 %few, label %yes, label %no
yes:
  %square = mul i64 %argc, %argc
  br label %join
no:
  %twice = add i64 %argc, %argc
  br label %join
join:
  %same = icmp eq i64 %argc, %argc
  ret i64 %argc
}
