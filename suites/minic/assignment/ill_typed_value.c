/*---
about = "the value of an assignment is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "1" }
---*/
int main() {
  int count;
  count = missing;
  return 0;
}
