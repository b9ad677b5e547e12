/*---
about = "an operator needs its right operand"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 +", with = "1 + 2" }
---*/
int main() {
  1 +;
  return 0;
}
