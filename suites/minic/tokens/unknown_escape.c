/*---
about = "only the listed escapes exist"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'\\q'", with = "'q'" }
---*/
int main() {
  putchar('\q');
  return 0;
}
