/*---
about = "no constant but 0 can be assigned to a pointer"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "= 1;", with = "= 0;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = 1;
  return 0;
}
