/*---
about = "a divisor is evaluated though the dividend is 0"
expect = "run"
stdout = "ab"
---*/
int main() {
  int n;
  n = 0 / putchar('a');
  putchar('b' + n);
  return 0;
}
