/*---
about = "the target of an assignment has no parentheses"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(n)", with = "n" }
---*/
int main() {
  int n;
  (n) = 1;
  return 0;
}
