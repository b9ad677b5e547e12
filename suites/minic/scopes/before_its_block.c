/*---
about = "a variable is not visible before its block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "inner = 1", with = "outer = 1" }
---*/
int main() {
  int outer;
  inner = 1;
  {
    int inner;
    inner = 2;
  }
  return 0;
}
