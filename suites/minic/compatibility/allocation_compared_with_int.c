/*---
about = "the allocator's result cannot be compared with an int variable"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "int p", with = "struct Cell *p" }
---*/
struct Cell { int value; };

int is_next(int p) {
  return p == malloc(8);
}

int main() {
  return 0;
}
