/*---
about = "dividing a negative number by a constant power of two still rounds toward zero"
expect = "run"
stdout = "-4\n-2\n0\n"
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

int test(int n) {
  show(n / 2);
  show(n / 4);
  show(n / 16);
  return 0;
}

int main() {
  test(-9);
  return 0;
}
