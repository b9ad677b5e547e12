/*---
about = "a declaration names a variable"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "int;", with = "int n;" }
---*/
int main() {
  int;
  return 0;
}
