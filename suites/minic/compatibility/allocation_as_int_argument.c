/*---
about = "the allocator's result cannot be passed as an int"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "int p", with = "struct Cell *p" }
---*/
struct Cell { int value; };

int take(int p) {
  return 0;
}

int main() {
  take(malloc(sizeof(struct Cell)));
  return 0;
}
