/*---
about = "the allocator's result cannot be assigned to an int"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "int p", with = "struct Cell *p" }
---*/
struct Cell { int value; };

int main() {
  int p;
  p = malloc(sizeof(struct Cell));
  return 0;
}
