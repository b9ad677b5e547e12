/*---
about = "a character literal holds one character"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'ab'", with = "'a'" }
---*/
int main() {
  putchar('ab');
  return 0;
}
