/*---
about = "each parameter has its own type"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ", b)", with = ", int b)" }
---*/
int test(int a, b) {
  return 0;
}

int main() {
  return 0;
}
