/*---
about = "each pointer of a declaration has its own star"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ", b;", with = ", *b;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *a, b;
  return 0;
}
