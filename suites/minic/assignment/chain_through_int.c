/*---
about = "assigning 0 to an int gives an int, which does not fit a pointer"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "int other", with = "struct Cell *other" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  int other;
  cell = other = 0;
  return 0;
}
