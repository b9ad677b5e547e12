/*---
about = "the character '0' is 48, and so no pointer"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "'0'", with = "0" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = '0';
  return 0;
}
