/*---
about = "a parameter cannot be repeated further on with another type"
expect = "type-error"
violates = "DECL_FUNCTION.unique_parameters"
fix = { replace = "*a)", with = "*c)" }
---*/
struct Cell { int value; };

int test(int a, int b, struct Cell *a) {
  return b;
}

int main() {
  return 0;
}
