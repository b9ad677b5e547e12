/*---
about = "an int variable has no fields"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "return n-", with = "return cell-" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  return n->value;
}

int main() {
  return 0;
}
