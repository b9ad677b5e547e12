/*---
about = "a decimal literal fits in an int"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "2147483648", with = "2147483647" }
---*/
int main() {
  2147483648;
  return 0;
}
