/*---
about = "putchar takes an int"
expect = "type-error"
violates = "TYP_CALL.compatible"
fix = { replace = "(cell", with = "(cell->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return putchar(cell);
}

int main() {
  return 0;
}
