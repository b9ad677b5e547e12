;---
; about = "a list of globals is reversed in place, and read as digits"
; expect = "run"
; stdout = "4321\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)

%node = type { i64, %node* }
@a = global %node { i64 1, %node* @b }
@b = global %node { i64 2, %node* @c }
@c = global %node { i64 3, %node* @d }
@d = global %node { i64 4, %node* null }

define %node* @reverse(%node* %rest, %node* %reversed) {
  %at_end = icmp eq %node* %rest, null
  br i1 %at_end, label %done, label %step
done:
  ret %node* %reversed
step:
  %link = getelementptr %node, %node* %rest, i32 0, i32 1
  %next = load %node*, %node** %link
  store %node* %reversed, %node** %link
  %r = call %node* @reverse(%node* %next, %node* %rest)
  ret %node* %r
}

define i64 @digits(%node* %list, i64 %so_far) {
  %at_end = icmp eq %node* %list, null
  br i1 %at_end, label %done, label %step
done:
  ret i64 %so_far
step:
  %pdigit = getelementptr %node, %node* %list, i32 0, i32 0
  %digit = load i64, i64* %pdigit
  %tens = mul i64 %so_far, 10
  %more = add i64 %tens, %digit
  %link = getelementptr %node, %node* %list, i32 0, i32 1
  %next = load %node*, %node** %link
  %r = call i64 @digits(%node* %next, i64 %more)
  ret i64 %r
}

define i64 @main(i64 %argc, i8** %argv) {
  %head = call %node* @reverse(%node* @a, %node* null)
  %number = call i64 @digits(%node* %head, i64 0)
  %number_text = call i8* @ll_ltoa(i64 %number)
  call void @ll_puts(i8* %number_text)
  ret i64 0
}
