/*---
about = "a constant cannot be assigned to"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 =", with = "n =" }
---*/
int main() {
  int n;
  1 = 2;
  return 0;
}
