/*---
about = "a pointer is compatible with 0, but 0 cannot be added to it"
expect = "type-error"
violates = "TYP_ARITH.left_int"
fix = { replace = "cell ", with = "cell->value " }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  cell + 0;
  return 0;
}

int main() {
  return 0;
}
