/*---
about = "types are compared in code that cannot be reached"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = " cell", with = " 1" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  return 0;
  n = cell;
}

int main() {
  return 0;
}
