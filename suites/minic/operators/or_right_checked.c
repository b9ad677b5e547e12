/*---
about = "the right operand of || is checked, though it would not be evaluated"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "2" }
---*/
int main() {
  1 || missing;
  return 0;
}
