/*---
about = "a comparison of large numbers gives exactly 0 or 1"
expect = "run"
stdout = "1\n0\n0\n0\n0\n1\n1\n0\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    n = -n;
  }
  show_digits(n);
  return putchar(10);
}

int test(int a, int b) {
  show(a < b);
  show(a == b);
  show(a != 70000);
  return show(!a);
}

int main() {
  test(70000, 80000);
  test(-70000, -70000);
  return 0;
}
