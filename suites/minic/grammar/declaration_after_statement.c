/*---
about = "declarations come before the statements of their block"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "int n;", with = "{ int n; }" }
---*/
int main() {
  putchar('a');
  int n;
  return 0;
}
