/*---
about = "two pointers have no difference"
expect = "type-error"
violates = "TYP_ARITH.left_int"
fix = { replace = "a - ", with = "a != " }
---*/
struct Cell { int value; };

int test(struct Cell *a, struct Cell *b) {
  return a - b;
}

int main() {
  return 0;
}
