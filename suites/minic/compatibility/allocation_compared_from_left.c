/*---
about = "the allocator's result is no int on the left of a comparison either"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "int p", with = "struct Cell *p" }
---*/
struct Cell { int value; };

int is_next(int p) {
  return malloc(8) == p;
}

int main() {
  return 0;
}
