/*---
about = "each operator with a constant on its left"
expect = "run"
stdout = "23\n17\n60\n6\n"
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
  show(20 + n);
  show(20 - n);
  show(20 * n);
  return show(20 / n);
}

int main() {
  test(3);
  return 0;
}
