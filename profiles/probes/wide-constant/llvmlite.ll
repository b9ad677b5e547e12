;---
; about = "constants of over 32 bits are stored, added and compared"
; expect = "run"
; exit = 2
;---
define i64 @main(i64 %argc, i8** %argv) {
  %slot = alloca i64
  store i64 4294967296, i64* %slot
  %wide = load i64, i64* %slot
  %is_kept = icmp eq i64 %wide, 4294967296
  %sum = add i64 %wide, 4294967296
  %high = lshr i64 %sum, 32
  ret i64 %high
}
