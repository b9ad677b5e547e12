;---
; about = "a store to an unread slot can go from the block where two branches meet"
; expect = "run"
; exit = 1
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  %few = icmp slt i64 %argc, 5
  br i1 %few, label %yes, label %no
yes:
  br label %join
no:
  br label %join
join:
  store i64 %argc, i64* %slot
  ret i64 %argc
}
