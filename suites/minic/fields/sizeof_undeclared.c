/*---
about = "sizeof needs a declared structure"
expect = "type-error"
violates = "TYP_SIZEOF.declared"
fix = { replace = "Missing", with = "Cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Missing));
  return 0;
}
