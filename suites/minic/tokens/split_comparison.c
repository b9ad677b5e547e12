/*---
about = "<= is one token"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "< =", with = "<=" }
---*/
int main() {
  1 < = 2;
  return 0;
}
