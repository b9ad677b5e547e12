/*---
about = "constants on both sides of a variable keep their signs"
expect = "run"
stdout = "9\n3\n2\n7\n1\n"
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
  show(n + 1 + 2);
  show(n - 1 - 2);
  show(10 - (n + 2));
  show((n + 5) - (n - 2));
  return show(3 + (4 - n));
}

int main() {
  test(6);
  return 0;
}
