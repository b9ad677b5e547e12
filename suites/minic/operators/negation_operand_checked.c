/*---
about = "the operand of a minus sign is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "1" }
---*/
int main() {
  -missing;
  return 0;
}
