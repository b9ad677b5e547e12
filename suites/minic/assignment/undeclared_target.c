/*---
about = "an assignment does not declare its target"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "total", with = "count" }
---*/
int main() {
  int count;
  total = 1;
  return 0;
}
