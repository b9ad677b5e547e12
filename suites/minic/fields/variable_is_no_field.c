/*---
about = "a variable in scope is not a field"
expect = "type-error"
violates = "TYP_ARROW.field"
fix = { replace = ">n;", with = ">value;" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  return cell->n;
}

int main() {
  return 0;
}
