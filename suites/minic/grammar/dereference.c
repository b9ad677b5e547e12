/*---
about = "there is no unary star"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "*cell;", with = "cell;" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  *cell;
  return 0;
}

int main() {
  return 0;
}
