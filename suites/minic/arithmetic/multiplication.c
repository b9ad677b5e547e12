/*---
about = "* on variables of both signs"
expect = "run"
stdout = "42\n-42\n42\n"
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

int multiply(int a, int b) {
  return a * b;
}

int main() {
  show(multiply(6, 7));
  show(multiply(-6, 7));
  show(multiply(-6, -7));
  return 0;
}
