/*---
about = "NULL is not predefined"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "NULL", with = "0" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = NULL;
  return 0;
}
