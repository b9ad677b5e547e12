/*---
about = "the left operand of && is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "2" }
---*/
int main() {
  missing && 1;
  return 0;
}
