/*---
about = "no comma follows the last argument"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "10,", with = "10" }
---*/
int main() {
  putchar(10,);
  return 0;
}
