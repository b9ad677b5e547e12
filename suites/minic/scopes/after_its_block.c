/*---
about = "a variable is not visible after its block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "inner = 2", with = "outer = 2" }
---*/
int main() {
  int outer;
  {
    int inner;
    inner = 1;
  }
  inner = 2;
  return 0;
}
