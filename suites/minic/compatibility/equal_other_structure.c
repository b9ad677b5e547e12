/*---
about = "pointers to different structures cannot be compared for equality"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Box *", with = "struct Cell *" }
---*/
struct Cell { int value; };
struct Box { int size; };

int same(struct Cell *a, struct Box *b) {
  return a == b;
}

int main() {
  return 0;
}
