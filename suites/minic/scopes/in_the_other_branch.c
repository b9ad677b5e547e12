/*---
about = "a variable of one branch is not visible in the other"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "inner = 2", with = "outer = 2" }
---*/
int main() {
  int outer;
  if (1) {
    int inner;
    inner = 1;
  } else {
    inner = 2;
  }
  return 0;
}
