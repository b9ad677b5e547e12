/*---
about = "there are no strings"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "\"a\"", with = "'a'" }
---*/
int main() {
  putchar("a");
  return 0;
}
