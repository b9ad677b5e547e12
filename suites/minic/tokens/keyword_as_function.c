/*---
about = "a keyword is not a function's name"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "else", with = "other" }
---*/
int else() {
  return 0;
}

int main() {
  return 0;
}
