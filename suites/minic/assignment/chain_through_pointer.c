/*---
about = "assigning 0 to a pointer gives a pointer, which does not fit an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "int other", with = "struct Cell *other" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  int other;
  other = cell = 0;
  return 0;
}
