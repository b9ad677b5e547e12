/*---
about = "- takes its operands in order"
expect = "run"
stdout = "ab"
---*/
int main() {
  int a, b;
  a = 100;
  b = 3;
  putchar(a - b);
  a = 90;
  b = -8;
  putchar(a - b);
  return 0;
}
