/*---
about = "each comparison with a constant on its right as a value"
expect = "run"
stdout = "110001\n010110\n001101\n"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  digit(n < 5);
  digit(n <= 5);
  digit(n > 5);
  digit(n >= 5);
  digit(n == 5);
  digit(n != 5);
  return putchar(10);
}

int main() {
  test(4);
  test(5);
  test(6);
  return 0;
}
