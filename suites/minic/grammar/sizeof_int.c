/*---
about = "sizeof applies to structures only"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(int", with = "(struct Cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(int));
  return 0;
}
