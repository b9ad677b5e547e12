/*---
about = "an outer variable has its own type again after the inner block"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "int x", with = "struct Cell *x" }
---*/
struct Cell { int value; };

int test(int x) {
  {
    struct Cell *x;
    x = 0;
  }
  return x->value;
}

int main() {
  return 0;
}
