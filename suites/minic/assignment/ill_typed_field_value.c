/*---
about = "the value assigned to a field is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "1" }
---*/
struct Cell { int value; };

int set(struct Cell *cell) {
  cell->value = missing;
  return 0;
}

int main() {
  return 0;
}
