/*---
about = "two expressions do not stand side by side"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 2", with = "1 + 2" }
---*/
int main() {
  putchar(1 2);
  return 0;
}
