/*---
about = "the right operand of a comparison is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "2" }
---*/
int main() {
  1 < missing;
  return 0;
}
