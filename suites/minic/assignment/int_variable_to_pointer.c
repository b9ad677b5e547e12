/*---
about = "an int variable is no pointer, even when it holds 0"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "= zero;", with = "= 0;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  int zero;
  zero = 0;
  cell = zero;
  return 0;
}
