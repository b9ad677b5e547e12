/*---
about = "a function cannot return a pointer to another structure"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Box *", with = "struct Cell *" }
---*/
struct Cell { int value; };
struct Box { int size; };

struct Cell *convert(struct Box *p) {
  return p;
}

int main() {
  return 0;
}
