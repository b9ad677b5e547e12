/*---
about = "fields are looked up in code that cannot be reached"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = "weight", with = "value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return 0;
  cell->weight;
}

int main() {
  return 0;
}
