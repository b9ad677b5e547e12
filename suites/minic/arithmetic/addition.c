/*---
about = "+ on variables of both signs"
expect = "run"
stdout = "5\n-4\n0\n"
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

int add(int a, int b) {
  return a + b;
}

int main() {
  show(add(2, 3));
  show(add(-7, 3));
  show(add(7, -7));
  return 0;
}
