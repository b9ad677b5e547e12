/*---
about = "there is no address-of operator"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "&n;", with = "n;" }
---*/
int main() {
  int n;
  n = 0;
  &n;
  return 0;
}
