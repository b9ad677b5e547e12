/*---
about = "decimal literals up to the greatest int"
expect = "run"
stdout = "0\n7\n1090\n2147483647\n"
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
  show(0);
  show(7);
  show(1090);
  show(2147483647);
  return 0;
}
