/*---
about = "a factor is evaluated though the other is 0"
expect = "run"
stdout = "abc"
---*/
int main() {
  int n;
  n = 0 * putchar('a');
  n = putchar('b') * 0;
  putchar('c' + n);
  return 0;
}
