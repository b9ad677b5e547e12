/*---
about = "calls nest ten thousand deep"
expect = "run"
stdout = "50005000\n"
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

int sum_to(int n) {
  if (n == 0) return 0;
  return n + sum_to(n - 1);
}

int main() {
  show(sum_to(10000));
  return 0;
}
