/*---
about = "a variable is not visible before its block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "putchar(inner)", with = "putchar(outer)" }
---*/
int main() {
  int outer;
  putchar(inner);
  {
    int inner;
    inner = 2;
  }
  return 0;
}
