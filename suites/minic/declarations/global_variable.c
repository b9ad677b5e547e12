/*---
about = "there are no global variables"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "count;", with = "count() { return 0; }" }
---*/
int count;
int main() {
  return 0;
}
