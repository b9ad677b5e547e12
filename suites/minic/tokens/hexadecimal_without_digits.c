/*---
about = "0x needs a digit"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(0x", with = "(0x0" }
---*/
int main() {
  putchar(0x);
  return 0;
}
