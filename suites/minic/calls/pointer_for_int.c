/*---
about = "a pointer cannot be passed as an int"
expect = "type-error"
violates = "TYP_CALL.compatible"
fix = { replace = "(cell", with = "(cell->value" }
---*/
struct Cell { int value; };

int id(int n) {
  return n;
}

int test(struct Cell *cell) {
  return id(cell);
}

int main() {
  return 0;
}
