/*---
about = "0 points to no particular structure, so it has no fields"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "return 0-", with = "return cell-" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return 0->value;
}

int main() {
  return 0;
}
