/*---
about = "a declaration is not a statement"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "int n;", with = "{ int n; }" }
---*/
int main() {
  if (1) int n;
  return 0;
}
