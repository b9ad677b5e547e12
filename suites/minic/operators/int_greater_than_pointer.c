/*---
about = "> needs compatible operands"
expect = "type-error"
violates = "TYP_COMPARE.compatible"
fix = { replace = " cell", with = " cell->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  return n > cell;
}

int main() {
  return 0;
}
