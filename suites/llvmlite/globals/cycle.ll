;---
; about = "two globals point to each other"
; expect = "run"
; exit = 96
;---
%node = type { i64, %node* }
@a = global %node { i64 1, %node* @b }
@b = global %node { i64 96, %node* @a }

define i64 @main(i64 %argc, i8** %argv) {
  %link = getelementptr %node, %node* @a, i32 0, i32 1
  %next = load %node*, %node** %link
  %p = getelementptr %node, %node* %next, i32 0, i32 0
  %r = load i64, i64* %p
  ret i64 %r
}
