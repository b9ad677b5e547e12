/*---
about = "a character can be given by two hexadecimal digits"
expect = "run"
stdout = "65\n10\n126\n0\n"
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
  show('\x41');
  show('\x0a');
  show('\x7E');
  show('\x00');
  return 0;
}
