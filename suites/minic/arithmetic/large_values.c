/*---
about = "results up to the greatest int"
expect = "run"
stdout = "2147395600\n2147437307\n-2147437307\n46341\n"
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

int test(int big) {
  show(big * 46340);
  show(2147483647 - big);
  show(big - 2147483647);
  return show(2147483647 / big);
}

int main() {
  test(46340);
  return 0;
}
