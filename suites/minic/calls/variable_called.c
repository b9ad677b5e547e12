/*---
about = "a variable is not a function"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "n();", with = "n;" }
---*/
int main() {
  int n;
  n = 1;
  n();
  return 0;
}
