/*---
about = "the right operand of arithmetic is checked, even after a factor of 0"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "2" }
---*/
int main() {
  0 * missing;
  return 0;
}
