/*---
about = "a statement belongs in a function"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "putchar(10);", with = "int greet() { putchar(10); }" }
---*/
putchar(10);
int main() {
  return 0;
}
