/*---
about = "an operator needs its right operand"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 -;", with = "1 - 1;" }
---*/
int main() {
  return 1 -;
}
