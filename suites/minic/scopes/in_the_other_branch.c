/*---
about = "a variable of one branch is not visible in the other"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "putchar(inner)", with = "putchar(outer)" }
---*/
int main() {
  int outer;
  if (1) {
    int inner;
    inner = 1;
  } else {
    putchar(inner);
  }
  return 0;
}
