/*---
about = "multiplying and dividing by 1 and -1"
expect = "run"
stdout = "6\n6\n6\n0\n-6\n-6\n"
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
  show(n * 1);
  show(1 * n);
  show(n / 1);
  show(1 / n);
  show(n * -1);
  return show(n / -1);
}

int main() {
  test(6);
  return 0;
}
