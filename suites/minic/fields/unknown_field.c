/*---
about = "only a declared field can be read"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = "weight", with = "value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell->weight;
}

int main() {
  return 0;
}
