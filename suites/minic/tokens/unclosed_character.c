/*---
about = "a character literal must be closed"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "('a", with = "('a'" }
---*/
int main() {
  putchar('a);
  return 0;
}
