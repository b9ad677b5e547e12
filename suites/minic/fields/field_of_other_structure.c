/*---
about = "a field of another structure cannot be read"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = " cell", with = " box" }
---*/
struct Cell { int value; };
struct Box { int size; };

int test(struct Cell *cell, struct Box *box) {
  return cell->size;
}

int main() {
  return 0;
}
