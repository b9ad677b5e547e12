/*---
about = "a variable is not visible in the next block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "putchar(first)", with = "putchar(second)" }
---*/
int main() {
  {
    int first;
    first = 1;
  }
  {
    int second;
    putchar(first);
  }
  return 0;
}
