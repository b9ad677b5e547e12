/*---
about = "a negation is an int, and not the constant 0"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = " -0;", with = " 0;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = -0;
  return 0;
}
