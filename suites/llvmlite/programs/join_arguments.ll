;---
; about = "the program's arguments are joined, last first"
; expect = "run"
; args = ["one", "two", "three"]
; stdout = "three, two, one\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_strcat(i8*, i8*)

@comma = global [3 x i8] c", \00"

define i8* @join(i8** %argv, i64 %i) {
  %p = getelementptr i8*, i8** %argv, i64 %i
  %word = load i8*, i8** %p
  %is_first = icmp eq i64 %i, 1
  br i1 %is_first, label %alone, label %more
alone:
  ret i8* %word
more:
  %before = sub i64 %i, 1
  %rest = call i8* @join(i8** %argv, i64 %before)
  %comma = getelementptr [3 x i8], [3 x i8]* @comma, i32 0, i32 0
  %head = call i8* @ll_strcat(i8* %word, i8* %comma)
  %r = call i8* @ll_strcat(i8* %head, i8* %rest)
  ret i8* %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %last = sub i64 %argc, 1
  %line = call i8* @join(i8** %argv, i64 %last)
  call void @ll_puts(i8* %line)
  ret i64 0
}
