/*---
about = "a variable of a loop's body is not visible after the loop"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "inner = 2", with = "outer = 2" }
---*/
int main() {
  int outer;
  while (0) {
    int inner;
    inner = 1;
  }
  inner = 2;
  return 0;
}
