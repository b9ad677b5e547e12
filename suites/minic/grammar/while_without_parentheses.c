/*---
about = "the condition of a loop is in parentheses"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "while 0 ", with = "while (0) " }
---*/
int main() {
  while 0 putchar('a');
  return 0;
}
