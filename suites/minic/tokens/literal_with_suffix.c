/*---
about = "an integer has no suffix"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "10L", with = "10" }
---*/
int main() {
  putchar(10L);
  return 0;
}
