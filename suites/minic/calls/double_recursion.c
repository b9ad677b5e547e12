/*---
about = "the result of one recursive call survives the next"
expect = "run"
stdout = "6765\n"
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

int fibonacci(int n) {
  if (n < 2) return n;
  return fibonacci(n - 1) + fibonacci(n - 2);
}

int main() {
  show(fibonacci(20));
  return 0;
}
