/*---
about = "no constant but 0 can be passed as a pointer"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "(1)", with = "(0)" }
---*/
struct Cell { int value; };

int take(struct Cell *cell) {
  return 0;
}

int main() {
  take(1);
  return 0;
}
