/*---
about = "an expression is checked though its value is not used"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "1" }
---*/
int main() {
  missing;
  return 0;
}
