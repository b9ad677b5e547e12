/*---
about = "a return ends in a semicolon"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "return 0", with = "return 0;" }
---*/
int main() {
  return 0
}
