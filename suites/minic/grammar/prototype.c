/*---
about = "a function is declared only with its body"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "();", with = "() { return 1; }" }
---*/
int one();
int main() {
  return 0;
}
