/*---
about = "a character that starts no token is an error"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "@putchar", with = "putchar" }
---*/
int main() {
  @putchar(10);
  return 0;
}
