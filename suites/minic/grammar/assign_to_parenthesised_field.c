/*---
about = "a field in parentheses is not a target"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(cell->value)", with = "(cell)->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return (cell->value) = 1;
}

int main() {
  return 0;
}
