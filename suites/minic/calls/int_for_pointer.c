/*---
about = "an int cannot be passed as a pointer"
expect = "type-error"
violates = "TYP_CALL.compatible"
fix = { replace = "(n)", with = "(0)" }
---*/
struct Cell { int value; };

int take(struct Cell *cell) {
  return 0;
}

int test(int n) {
  return take(n);
}

int main() {
  return 0;
}
