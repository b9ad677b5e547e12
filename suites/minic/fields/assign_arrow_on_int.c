/*---
about = "an int has no field to assign to"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "n->", with = "cell->" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  n->value = 1;
  return 0;
}

int main() {
  return 0;
}
