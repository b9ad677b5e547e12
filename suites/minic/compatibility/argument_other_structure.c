/*---
about = "an argument cannot point to another structure than its parameter"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Box *", with = "struct Cell *" }
---*/
struct Cell { int value; };
struct Box { int size; };

int take(struct Cell *cell) {
  return 0;
}

int main() {
  struct Box *p;
  take(p);
  return 0;
}
