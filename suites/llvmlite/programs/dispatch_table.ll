;---
; about = "a little machine calls the function that each of its instructions names"
; expect = "run"
; exit = 46
;---
%operation = type i64 (i64, i64)
%step = type { %operation*, i64 }
@steps = global [4 x %step] [ %step { %operation* @plus, i64 7 }, %step { %operation* @times, i64 6 }, %step { %operation* @minus, i64 2 }, %step { %operation* null, i64 0 } ]

define i64 @plus(i64 %a, i64 %b) {
  %r = add i64 %a, %b
  ret i64 %r
}

define i64 @minus(i64 %a, i64 %b) {
  %r = sub i64 %a, %b
  ret i64 %r
}

define i64 @times(i64 %a, i64 %b) {
  %r = mul i64 %a, %b
  ret i64 %r
}

define i64 @run(%step* %current, i64 %value) {
  %pf = getelementptr %step, %step* %current, i32 0, i32 0
  %f = load %operation*, %operation** %pf
  %at_end = icmp eq %operation* %f, null
  br i1 %at_end, label %done, label %apply
done:
  ret i64 %value
apply:
  %pn = getelementptr %step, %step* %current, i32 0, i32 1
  %n = load i64, i64* %pn
  %new = call i64 %f(i64 %value, i64 %n)
  %next = getelementptr %step, %step* %current, i32 1
  %r = call i64 @run(%step* %next, i64 %new)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %first = getelementptr [4 x %step], [4 x %step]* @steps, i32 0, i32 0
  %r = call i64 @run(%step* %first, i64 %argc)
  ret i64 %r
}
