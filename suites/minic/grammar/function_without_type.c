/*---
about = "a function has a result type"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "main", with = "int main" }
---*/
main() {
  return 0;
}
