/*---
about = "sizeof gives an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "sizeof(struct Cell)", with = "malloc(sizeof(struct Cell))" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = sizeof(struct Cell);
  return 0;
}
