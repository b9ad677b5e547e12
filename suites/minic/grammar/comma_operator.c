/*---
about = "the comma is not an operator"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'), ", with = "'); " }
---*/
int main() {
  putchar('a'), putchar('b');
  return 0;
}
