/*---
about = "a division keeps the results of the divisions around it"
expect = "run"
stdout = "169\n"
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

int test(int a, int b, int c, int d) {
  return (a / b) / (c / d) + a / c * d;
}

int main() {
  show(test(1000, 5, 21, 3));
  return 0;
}
