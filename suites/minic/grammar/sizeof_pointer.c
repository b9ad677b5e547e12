/*---
about = "sizeof does not apply to a pointer type"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "Cell *", with = "Cell" }
---*/
struct Cell { int value; };

int main() {
  malloc(sizeof(struct Cell *));
  return 0;
}
