/*---
about = "an if has a condition"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "if () ", with = "if (1) " }
---*/
int main() {
  if () putchar('a');
  return 0;
}
