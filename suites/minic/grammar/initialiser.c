/*---
about = "a declaration has no initial value"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "n = 1", with = "n; n = 1" }
---*/
int main() {
  int n = 1;
  return 0;
}
