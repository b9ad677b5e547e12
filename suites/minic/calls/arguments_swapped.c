/*---
about = "arguments are matched with parameters in order"
expect = "type-error"
violates = "TYP_CALL.compatible"
fix = { replace = "cell, n", with = "n, cell" }
---*/
struct Cell { int value; };

int take(int n, struct Cell *cell) {
  return 0;
}

int test(int n, struct Cell *cell) {
  return take(cell, n);
}

int main() {
  return 0;
}
