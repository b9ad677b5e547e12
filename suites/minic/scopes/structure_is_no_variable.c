/*---
about = "the name of a structure is not a variable"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "!Cell", with = "!cell" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return !Cell;
}

int main() {
  return 0;
}
