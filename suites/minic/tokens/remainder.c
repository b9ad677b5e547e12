/*---
about = "there is no % operator"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "75 % ", with = "75 / " }
---*/
int main() {
  putchar(75 % 2);
  return 0;
}
