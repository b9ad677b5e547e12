;---
; about = "the size of a struct that points to its own type is finite"
; expect = "run"
; exit = 73
;---
%node = type { %node*, i64 }
@nodes = global [2 x %node] [ %node { %node* null, i64 1 }, %node { %node* null, i64 73 } ]

define i64 @main(i64 %argc, i8** %argv) {
  %p = getelementptr [2 x %node], [2 x %node]* @nodes, i32 0, i32 1, i32 1
  %r = load i64, i64* %p
  ret i64 %r
}
