/*---
about = "only a declared field can be assigned"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = "weight", with = "value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  cell->weight = 1;
  return 0;
}

int main() {
  return 0;
}
