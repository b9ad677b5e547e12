;---
; about = "keys are put in a binary search tree on the heap, and printed in order"
; expect = "run"
; stdout = "-10\n20\n30\n50\n60\n70\n"
; exit = 0
;---
declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare i64* @ll_malloc(i64, i64)

%tree = type { %tree*, i64, %tree* }
@root = global %tree* null

define void @insert(%tree** %link, i64 %key) {
  %node = load %tree*, %tree** %link
  %is_free = icmp eq %tree* %node, null
  br i1 %is_free, label %create, label %descend
create:
  %memory = call i64* @ll_malloc(i64 3, i64 8)
  %new = bitcast i64* %memory to %tree*
  %new_key = getelementptr %tree, %tree* %new, i32 0, i32 1
  store i64 %key, i64* %new_key
  store %tree* %new, %tree** %link
  ret void
descend:
  %pkey = getelementptr %tree, %tree* %node, i32 0, i32 1
  %here = load i64, i64* %pkey
  %smaller = icmp slt i64 %key, %here
  br i1 %smaller, label %left, label %right
left:
  %left_link = getelementptr %tree, %tree* %node, i32 0, i32 0
  call void @insert(%tree** %left_link, i64 %key)
  ret void
right:
  %right_link = getelementptr %tree, %tree* %node, i32 0, i32 2
  call void @insert(%tree** %right_link, i64 %key)
  ret void
}

define void @print(%tree* %node) {
  %is_empty = icmp eq %tree* %node, null
  br i1 %is_empty, label %done, label %visit
visit:
  %pleft = getelementptr %tree, %tree* %node, i32 0, i32 0
  %left = load %tree*, %tree** %pleft
  call void @print(%tree* %left)
  %pkey = getelementptr %tree, %tree* %node, i32 0, i32 1
  %key = load i64, i64* %pkey
  %key_text = call i8* @ll_ltoa(i64 %key)
  call void @ll_puts(i8* %key_text)
  %pright = getelementptr %tree, %tree* %node, i32 0, i32 2
  %right = load %tree*, %tree** %pright
  call void @print(%tree* %right)
  br label %done
done:
  ret void
}

define i64 @main(i64 %argc, i8** %argv) {
  call void @insert(%tree** @root, i64 50)
  call void @insert(%tree** @root, i64 20)
  call void @insert(%tree** @root, i64 70)
  call void @insert(%tree** @root, i64 -10)
  call void @insert(%tree** @root, i64 30)
  call void @insert(%tree** @root, i64 60)
  %root = load %tree*, %tree** @root
  call void @print(%tree* %root)
  ret i64 0
}
