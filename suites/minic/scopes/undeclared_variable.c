/*---
about = "a variable must be declared"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "Count", with = "count" }
---*/
int main() {
  int count;
  count = 0;
  return Count;
}
