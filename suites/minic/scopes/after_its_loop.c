/*---
about = "a variable of a loop's body is not visible after the loop"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "putchar(inner)", with = "putchar(outer)" }
---*/
int main() {
  int outer;
  while (0) {
    int inner;
    inner = 1;
  }
  putchar(inner);
  return 0;
}
