/*---
about = "a quotient of constants is rounded toward zero"
expect = "run"
stdout = "3\n-3\n-3\n3\n"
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

int main() {
  show(7 / 2);
  show(-7 / 2);
  show(7 / -2);
  show(-7 / -2);
  return 0;
}
