/*---
about = "a quotient is rounded toward zero, whatever the signs"
expect = "run"
stdout = "-3\n-3\n3\n"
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

int divide(int a, int b) {
  return a / b;
}

int main() {
  show(divide(-7, 2));
  show(divide(7, -2));
  show(divide(-7, -2));
  return 0;
}
