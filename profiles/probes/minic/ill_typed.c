/*---
about = "a variable must be declared"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "0" }
---*/
int main() {
  return missing;
}
