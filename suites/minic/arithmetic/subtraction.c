/*---
about = "- takes its operands in order"
expect = "run"
stdout = "5\n-5\n5\n"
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

int subtract(int a, int b) {
  return a - b;
}

int main() {
  show(subtract(9, 4));
  show(subtract(4, 9));
  show(subtract(-4, -9));
  return 0;
}
