/*---
about = "a function's parameters have different names"
expect = "type-error"
violates = "DECL_FUNCTION.unique_parameters"
fix = { replace = "int a)", with = "int b)" }
---*/
int test(int a, int a) {
  return a;
}

int main() {
  return 0;
}
