/*---
about = "a pointer is no divisor"
expect = "type-error"
violates = "TYP_ARITH.right_int"
fix = { replace = " cell", with = " cell->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return 2 / cell;
}

int main() {
  return 0;
}
