/*---
about = "parentheses hold an expression"
expect = "syntax-error"
violates = "syntax"
fix = { replace = " ();", with = " (2);" }
---*/
int main() {
  1 + ();
  return 0;
}
