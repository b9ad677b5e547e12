/*---
about = "a variable of a branch is not visible after the if"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "inner = 2", with = "outer = 2" }
---*/
int main() {
  int outer;
  if (1) {
    int inner;
    inner = 1;
  }
  inner = 2;
  return 0;
}
