/*---
about = "a character literal is its ASCII code"
expect = "run"
stdout = "65\n122\n48\n32\n126\n"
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
  show('A');
  show('z');
  show('0');
  show(' ');
  show('~');
  return 0;
}
