/*---
about = "a parameter keeps its declared type"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "cell ", with = "n " }
---*/
struct Cell { int value; };

int set(struct Cell *cell, int n) {
  cell = n;
  return 0;
}

int main() {
  return 0;
}
