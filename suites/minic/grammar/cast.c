/*---
about = "there are no casts"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(struct Cell *) ", with = "" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = (struct Cell *) malloc(sizeof(struct Cell));
  return 0;
}
