/*---
about = "a keyword is not a variable's name"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "while", with = "until" }
---*/
int main() {
  int while;
  return 0;
}
