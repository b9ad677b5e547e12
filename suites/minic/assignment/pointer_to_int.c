/*---
about = "a pointer cannot be assigned to an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = " cell;", with = " !cell;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  int n;
  n = cell;
  return 0;
}
