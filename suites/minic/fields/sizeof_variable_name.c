/*---
about = "the name in sizeof is that of a structure, not of a variable"
expect = "type-error"
violates = "TYP_SIZEOF.declared"
fix = { replace = " cell)", with = " Cell)" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct cell));
  return 0;
}
