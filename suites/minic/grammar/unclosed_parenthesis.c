/*---
about = "a parenthesis must be closed"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(1 + 2", with = "(1 + 2)" }
---*/
int main() {
  putchar((1 + 2 * 3);
  return 0;
}
