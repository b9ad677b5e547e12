/*---
about = "a pointer cannot be assigned a pointer to another structure"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Box *", with = "struct Cell *" }
---*/
struct Cell { int value; };
struct Box { int size; };

int main() {
  struct Cell *cell;
  struct Box *other;
  cell = other;
  return 0;
}
