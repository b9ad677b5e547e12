/*---
about = "a call gives back the stack that its arguments took"
expect = "run"
stdout = "1000\n"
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

int last(int a, int b, int c, int d, int e, int f, int g, int h) {
  return h - g;
}

int main() {
  int n;
  n = 0;
  while (n < 1000) n = n + last(0, 0, 0, 0, 0, 0, n, n + 1);
  show(n);
  return 0;
}
