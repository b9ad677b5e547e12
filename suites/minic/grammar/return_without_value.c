/*---
about = "a return has a value"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "return;", with = "return 0;" }
---*/
int main() {
  return;
}
