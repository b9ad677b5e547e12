/*---
about = "the allocator takes a size, not a structure"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(struct Cell", with = "(sizeof(struct Cell)" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(struct Cell);
  return 0;
}
