/*---
about = "an argument in the middle is compared with its parameter"
expect = "type-error"
violates = "TYP_CALL.compatible"
fix = { replace = " cell", with = " 2" }
---*/
struct Cell { int value; };

int take(int a, int b, int c) {
  return 0;
}

int test(struct Cell *cell) {
  return take(1, cell, 3);
}

int main() {
  return 0;
}
