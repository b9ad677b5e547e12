/*---
about = "a double quote in a character literal must be escaped"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'\"'", with = "'\\\"'" }
---*/
int main() {
  putchar('"');
  return 0;
}
