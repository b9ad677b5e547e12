/*---
about = "there are no fractions"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1.5", with = "15" }
---*/
int main() {
  putchar(1.5);
  return 0;
}
