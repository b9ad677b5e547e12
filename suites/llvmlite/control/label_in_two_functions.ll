;---
; about = "each function has its own labels"
; expect = "run"
; exit = 89
;---
define i64 @other() {
  br label %end
end:
  ret i64 9
}

define i64 @main(i64 %argc, i8** %argv) {
  %n = call i64 @other()
  br label %end
end:
  %r = add i64 %n, 80
  ret i64 %r
}
