/*---
about = "a character literal is not empty"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(''", with = "(' '" }
---*/
int main() {
  putchar('');
  return 0;
}
