/*---
about = "the last argument is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "2" }
---*/
int add(int a, int b) {
  return a + b;
}

int main() {
  add(1, missing);
  return 0;
}
