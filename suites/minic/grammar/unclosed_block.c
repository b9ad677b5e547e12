/*---
about = "a block must be closed"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "return 0;", with = "return 0; }" }
---*/
int main() {
  if (1) {
    return 0;
}
