/*---
about = "the condition of an if is in parentheses"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "if 1 ", with = "if (1) " }
---*/
int main() {
  if 1 putchar('a');
  return 0;
}
