/*---
about = "an expression statement ends in a semicolon"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "10)", with = "10);" }
---*/
int main() {
  putchar(10)
  return 0;
}
