/*---
about = "each operand of a comparison is evaluated once"
expect = "run"
stdout = "ab"
---*/
int main() {
  int n;
  n = 1;
  n = putchar('a') < n;
  n = n == putchar('b');
  return 0;
}
