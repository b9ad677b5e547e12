/*---
about = "the allocator's result cannot be returned as an int"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "int make", with = "struct Cell *make" }
---*/
struct Cell { int value; };

int make() {
  return malloc(sizeof(struct Cell));
}

int main() {
  return 0;
}
