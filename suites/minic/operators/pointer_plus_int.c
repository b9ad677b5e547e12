/*---
about = "there is no pointer arithmetic"
expect = "type-error"
violates = "TYP_ARITH.left_int"
fix = { replace = "cell ", with = "cell->value " }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  cell + 1;
  return 0;
}

int main() {
  return 0;
}
