/*---
about = "a variable of a branch is not visible after the if"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "putchar(inner)", with = "putchar(outer)" }
---*/
int main() {
  int outer;
  if (1) {
    int inner;
    inner = 1;
  }
  putchar(inner);
  return 0;
}
