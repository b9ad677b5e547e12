/*---
about = "sizeof needs the keyword struct"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(Cell", with = "(struct Cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(Cell));
  return 0;
}
