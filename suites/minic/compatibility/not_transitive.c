/*---
about = "an assignment from the allocator has the type of its target, not that of the allocator"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Box *", with = "struct Cell *" }
---*/
struct Cell { int value; };
struct Box { int size; };

int main() {
  struct Cell *cell;
  struct Box *other;
  cell = other = malloc(8);
  return 0;
}
