/*---
about = "each comparison with a constant on its left as a value"
expect = "run"
stdout = "001101\n010110\n110001\n"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  digit(5 < n);
  digit(5 <= n);
  digit(5 > n);
  digit(5 >= n);
  digit(5 == n);
  digit(5 != n);
  return putchar(10);
}

int main() {
  test(4);
  test(5);
  test(6);
  return 0;
}
