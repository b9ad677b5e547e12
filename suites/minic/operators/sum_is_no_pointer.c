/*---
about = "arithmetic gives an int, even when it comes to 0"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "1 - 1", with = "0" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = 1 - 1;
  return 0;
}
