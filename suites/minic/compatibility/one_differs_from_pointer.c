/*---
about = "no constant but 0 stands on the left of a pointer in a comparison"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "return 1 ", with = "return 0 " }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return 1 != cell;
}

int main() {
  return 0;
}
