/*---
about = "the least int can be computed and compared"
expect = "run"
stdout = "11-2147483\n"
---*/
int digit(int n) {
  return putchar('0' + n);
}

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

int main() {
  int least;
  least = -2147483647 - 1;
  digit(least < 0);
  digit(least + 1 == -2147483647);
  show(least / 1000);
  return 0;
}
