/*---
about = "a comment separates tokens"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "in/\u002A\u002A/t", with = "int/\u002A\u002A/" }
---*/
in/**/t main() {
  return 0;
}
