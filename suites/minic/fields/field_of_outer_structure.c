/*---
about = "each -> of a chain looks in the structure that it has reached"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = ">count", with = ">value" }
---*/
struct Cell { int value; };
struct Holder { int count; struct Cell *cell; };

int test(struct Holder *holder) {
  return holder->cell->count;
}

int main() {
  return 0;
}
