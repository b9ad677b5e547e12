/*---
about = "|| gives an int, not one of its operands"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "struct Cell *either", with = "int either" }
---*/
struct Cell { int value; };

int test(struct Cell *a, struct Cell *b) {
  struct Cell *either;
  either = a || b;
  return 0;
}

int main() {
  return 0;
}
