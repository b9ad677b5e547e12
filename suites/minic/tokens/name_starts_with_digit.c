/*---
about = "a name does not start with a digit"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "2nd", with = "second" }
---*/
int main() {
  int 2nd;
  return 0;
}
