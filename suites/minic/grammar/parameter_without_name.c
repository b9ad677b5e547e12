/*---
about = "each parameter has a name"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(int", with = "(int n" }
---*/
int test(int) {
  return 0;
}

int main() {
  return 0;
}
