/*---
about = "there is no for loop"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "for (; 0; )", with = "while (0)" }
---*/
int main() {
  for (; 0; ) putchar('a');
  return 0;
}
