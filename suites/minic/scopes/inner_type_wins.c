/*---
about = "an inner variable hides an outer one of another type"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "int x;", with = "int y;" }
---*/
struct Cell { int value; };

int test(struct Cell *x) {
  {
    int x;
    return x->value;
  }
}

int main() {
  return 0;
}
