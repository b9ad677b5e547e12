/*---
about = "a variable is not visible in the next block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "first = 2", with = "second = 2" }
---*/
int main() {
  {
    int first;
    first = 1;
  }
  {
    int second;
    first = 2;
  }
  return 0;
}
