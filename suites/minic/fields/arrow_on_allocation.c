/*---
about = "the allocator's result points to no particular structure, so it has no fields"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "malloc(8)", with = "cell" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return malloc(8)->value;
}

int main() {
  return 0;
}
