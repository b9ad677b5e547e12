/*---
about = "a field of another structure cannot be assigned"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = "cell-", with = "box-" }
---*/
struct Cell { int value; };
struct Box { int size; };

int test(struct Cell *cell, struct Box *box) {
  cell->size = 1;
  return 0;
}

int main() {
  return 0;
}
