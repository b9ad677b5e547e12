/*---
about = "a tab cannot stand for itself in a character literal"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'\t'", with = "9" }
---*/
int main() {
  putchar('	');
  return 0;
}
