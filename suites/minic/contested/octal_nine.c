/*---
about = "9 is not an octal digit"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(09", with = "(9" }
---*/
int main() {
  putchar(09);
  return 0;
}
