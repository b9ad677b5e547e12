/*---
about = "a declaration ends in a semicolon"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "int n", with = "int n;" }
---*/
int main() {
  int n
  return 0;
}
