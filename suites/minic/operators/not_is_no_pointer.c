/*---
about = "! gives an int, whatever its operand"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "!cell", with = "cell" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  cell = !cell;
  return 0;
}

int main() {
  return 0;
}
