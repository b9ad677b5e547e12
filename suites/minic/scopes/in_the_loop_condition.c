/*---
about = "a variable of a loop's body is not visible in its condition"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "(inner", with = "(0" }
---*/
int main() {
  while (inner) {
    int inner;
    inner = 0;
  }
  return 0;
}
