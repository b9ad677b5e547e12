/*---
about = "there are no pointers to int"
expect = "syntax-error"
violates = "syntax"
fix = { replace = " *n;", with = " n;" }
---*/
int main() {
  int *n;
  return 0;
}
