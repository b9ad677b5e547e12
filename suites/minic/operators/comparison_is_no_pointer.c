/*---
about = "a comparison of pointers gives an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "struct Cell *same", with = "int same" }
---*/
struct Cell { int value; };

int test(struct Cell *a, struct Cell *b) {
  struct Cell *same;
  same = a == b;
  return 0;
}

int main() {
  return 0;
}
